# Reads the output folder of a run.

# These hold the user's names, which stay text even if they look like numbers.
name_columns <- c(
  "asset", "component", "factor", "group", "other", "parameter", "predictor", "premium",
  "regressor", "series", "shock", "spread", "term", "variable"
)

svar4j_load <- function(folder) {
  record <- file.path(folder, "run.json")
  if (!file.exists(record)) {
    refuse(folder, " holds no finished run: it has no run.json")
  }
  files <- list.files(folder, "\\.csv$", full.names = TRUE)
  draws <- file.path(folder, "draws.npy")
  structure(
    list(
      tables = stats::setNames(
        lapply(files, read_table), tools::file_path_sans_ext(basename(files))
      ),
      record = jsonlite::read_json(record, simplifyVector = TRUE),
      draws = if (file.exists(draws)) read_draws(draws)
    ),
    class = "svar4j_result"
  )
}

print.svar4j_result <- function(x, ...) {
  draws <- format(x$record$draws, big.mark = ",", scientific = FALSE)
  cat("<svar4j result: ", draws, " draws; tables ", toString(names(x$tables)), ">\n", sep = "")
  invisible(x)
}

read_table <- function(file) {
  table <- utils::read.csv(
    file,
    colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8"
  )
  table[] <- Map(typed_column, table, names(table))
  table
}

typed_column <- function(cells, name) {
  if (!name %in% name_columns) {
    if (length(cells) > 0 && all(grepl("^\\d{4}-\\d\\d-\\d\\d$", cells))) {
      return(as.Date(cells))
    }
    numbers <- utils::type.convert(cells, na.strings = "", as.is = TRUE)
    if (is.numeric(numbers)) {
      return(numbers)
    }
    if (all(is.na(numbers))) {
      return(as.double(numbers))
    }
  }
  # The apostrophe is there to keep spreadsheets from running a name as a formula.
  sub("^'(?=\\s*[-+=@])", "", cells, perl = TRUE)
}

# Reads NumPy records of doubles as a list of arrays, each with the draw as its first index.
read_draws <- function(file) {
  connection <- file(file, "rb")
  on.exit(close(connection))
  readBin(connection, "raw", 8) # the magic number and the version
  size <- readBin(connection, "integer", size = 2, signed = FALSE, endian = "little")
  header <- readChar(connection, size, useBytes = TRUE)
  fields <- regmatches(header, gregexpr("'\\w+', *'<f8'[^)]*", header))[[1]]
  shapes <- lapply(strsplit(sub(".*'<f8'\\D*", "", fields), "\\D+"), as.integer)
  sizes <- vapply(shapes, prod, 1)
  count <- as.double(sub(".*'shape': *\\((\\d+).*", "\\1", header))
  values <- matrix(readBin(connection, "double", count * sum(sizes), endian = "little"), sum(sizes))
  arrays <- Map(function(shape, size, end) {
    field <- values[end - size + seq_len(size), ]
    if (length(shape) == 0) field else aperm(array(field, c(rev(shape), count)))
  }, shapes, sizes, cumsum(sizes))
  stats::setNames(arrays, sub("'(\\w+)'.*", "\\1", fields))
}
