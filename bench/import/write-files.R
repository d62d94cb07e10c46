# Writes one large table in every format that haven knows, and its values for haven.ts to check against.
# Usage: Rscript bench/import/write-files.R FOLDER ROWS
library(haven)
arguments <- commandArgs(trailingOnly = TRUE)
path <- function(name) file.path(arguments[1], name)
rows <- as.integer(arguments[2])

set.seed(1)
with_gaps <- function(values) replace(values, runif(rows) < 0.05, NA)
survey <- data.frame(
  measure = with_gaps(rnorm(rows) * 10^runif(rows, -5, 5)),
  count = with_gaps(sample(-200:300, rows, replace = TRUE)),
  day = with_gaps(as.Date("1970-01-01") + sample(-20000:20000, rows, replace = TRUE)),
  group = with_gaps(factor(sample(c("north", "süd", "東"), rows, replace = TRUE))),
  id = paste0("person ", seq_len(rows)),
  essay = ifelse(seq_len(rows) %% 64 == 0, paste(seq_len(rows), strrep("é words ", 25), "end"), "")
)
for (name in c("measure", "count", "day")) writeBin(as.double(survey[[name]]), path(paste0(name, ".f64")))
for (name in c("group", "id", "essay")) {
  writeLines(ifelse(is.na(survey[[name]]), "", as.character(survey[[name]])), path(paste0(name, ".txt")))
}

for (compress in c("none", "byte", "zsav")) {
  write_sav(survey, path(paste0(compress, ".sav")), compress = compress)
}
for (version in c(10, 12, 13, 14, 15)) {
  strl_from <- if (version >= 13) 100 else 2045
  write_dta(survey, path(paste0("stata-", version, ".dta")), version = version, strl_threshold = strl_from)
}
