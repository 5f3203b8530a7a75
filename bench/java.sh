# shellcheck shell=sh
# Shared by bench/run and bench/gate, which set $root first.
# JAVA_HOME chooses the JDK. SVAR4J_JAVA_OPTS adds JVM flags, such as -XX:MaxVectorSize=32.
: "${root:?}"
jar=$root/bench/target/benchmarks.jar

fail() {
  printf 'bench: %s\n' "$1" >&2
  exit 2
}

# Builds the jar unless it was made from exactly these sources.
build() (
  cd "$root" || exit 2
  stamp=$(find pom.xml ./*/pom.xml ./*/src/main -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  if [ -f "$jar" ] && [ "$(cat "$jar.sources" 2>/dev/null)" = "$stamp" ]; then
    exit 0
  fi
  command -v mvn >/dev/null || fail "Maven is needed to build the benchmarks, and mvn is not on the PATH."
  echo "bench: building" >&2
  mkdir -p bench/target
  if ! mvn -B -ntp -Dquick -Pbenchmarks -pl bench -am package </dev/null >bench/target/build.log 2>&1; then
    cat bench/target/build.log >&2
    fail "the build failed."
  fi
  echo "$stamp" >"$jar.sources"
)

# Runs a main class, named from org.svar4j.internal.bench, with the arguments that follow. The
# collector and the alignment are the launcher's; its compiler flags are left out, so that the gate
# sees the code as a program that uses the library does.
launch() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null || fail "cannot run $java. Install JDK 17 or later, or set JAVA_HOME."
  build || exit 2
  main=org.svar4j.internal.bench.$1
  shift
  set -f
  # shellcheck disable=SC2086 # The variable holds several flags, separated by spaces.
  exec "$java" --add-modules=jdk.incubator.vector -XX:+UseSerialGC -XX:ObjectAlignmentInBytes=64 \
    ${SVAR4J_JAVA_OPTS:-} "-Dsvar4j.root=$root" -cp "$jar" "$main" "$@"
}
