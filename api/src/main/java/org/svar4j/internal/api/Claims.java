package org.svar4j.internal.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Claims, indexed by the atoms that they speak of. */
final class Claims {
  private final Map<Integer, List<Claim>> byAtom = new TreeMap<>();

  Claims(Collection<Claim> claims) {
    claims.forEach(this::add);
  }

  void add(Claim claim) {
    for (int atom : claim.form().terms().keySet()) {
      byAtom.computeIfAbsent(atom, unused -> new ArrayList<>()).add(claim);
    }
  }

  Set<Integer> atoms() {
    return byAtom.keySet();
  }

  List<Claim> about(int atom) {
    return byAtom.getOrDefault(atom, List.of());
  }

  /**
   * Returns the claims about some atoms, and about all the atoms that those claims link them to.
   */
  List<Claim> connectedTo(Set<Integer> atoms) {
    return collect(atoms, new HashSet<>());
  }

  /** Splits the claims into parts that share no atom, smallest first. */
  List<List<Claim>> parts() {
    Set<Integer> visited = new HashSet<>();
    List<List<Claim>> parts = new ArrayList<>();
    for (int atom : atoms()) {
      if (!visited.contains(atom)) {
        parts.add(collect(Set.of(atom), visited));
      }
    }
    parts.sort(Comparator.comparingInt(List::size));
    return parts;
  }

  private List<Claim> collect(Set<Integer> start, Set<Integer> visited) {
    List<Claim> part = new ArrayList<>();
    Deque<Integer> waiting = new ArrayDeque<>(start);
    while (!waiting.isEmpty()) {
      int atom = waiting.pop();
      if (visited.add(atom)) {
        for (Claim claim : about(atom)) {
          waiting.addAll(claim.form().terms().keySet());
          // A claim is met under each of its atoms, and taken under the first.
          if (claim.form().terms().firstKey() == atom) {
            part.add(claim);
          }
        }
      }
    }
    return part;
  }
}
