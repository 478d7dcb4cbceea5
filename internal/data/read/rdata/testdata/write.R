# Writes the made-up files of this folder, and beside some of them, as NAME.txt,
# the table that R itself makes of the object. Run it here: Rscript write.R
library(haven)
invisible(Sys.setlocale("LC_CTYPE", "C.UTF-8"))

answer <- function(name, d) {
  cells <- vapply(d, function(x) {
    text <- if (is.logical(x)) tolower(x) else as.character(x)
    paste(ifelse(is.na(x), "", enc2utf8(text)), collapse = "|")
  }, "")
  writeLines(paste0(names(d), ": ", cells, collapse = "; "), paste0(name, ".txt"), useBytes = TRUE)
}

plain <- data.frame(
  id = 1:4,                                      # a compact sequence
  year = as.numeric(1971:1974),
  code = as.character(c(1e5, 0.1 + 0.2, NA, 123456.7)), # a deferred string
  age = c(15L, NA, -3L, 49L),
  weight = c(0.125, NA, NaN, -1234.5),
  married = c(TRUE, FALSE, NA, TRUE),
  town = c("Bogotá", iconv("Cúcuta", "UTF-8", "latin1"), NA, "San \"José\"\\?"),
  school = factor(c("high", "low", NA, "mid"), c("low", "mid", "high", "unused")),
  census = factor(c(1980, 1970, 1980, 1990))
)
# sort() wraps its result in a note that it is sorted, which data.frame() would undo.
plain <- structure(c(plain, list(sorted = sort(c(2.5, 1, 9, 4)))), class = "data.frame", row.names = c(NA, -4L))
# Version 3 comes first, since writing version 2 undoes the compact forms.
for (version in 3:2) {
  for (packing in c("gzip", "bzip2", "xz")) {
    saveRDS(plain, sprintf("plain_%d_%s.rds", version, packing), version = version, compress = packing)
  }
  saveRDS(plain, sprintf("plain_%d_none.rds", version), version = version, compress = FALSE)
  saveRDS(plain, sprintf("plain_%d_ascii.rds", version), version = version, ascii = TRUE, compress = FALSE)
  save(plain, file = sprintf("plain_%d.RData", version), version = version, compress = "xz")
}
save(plain, file = "plain_hexadecimal.RData", ascii = NA)
writeBin(serialize(plain, NULL, xdr = FALSE), "plain_native.rds")
saveRDS(tibble::as_tibble(plain), "plain_tibble.rds")
saveRDS(data.table::as.data.table(plain), "plain_data_table.rds")
saveRDS(as.list(plain), "plain_list.rds")
answer("plain", plain)

special <- tibble::tibble(
  sex = labelled(c(1, 2, 9), c(Male = 1, Female = 2), label = "Sex of respondent"),
  spss = labelled_spss(c(20, 98, -1), c(DK = 98, Twenty = 20), na_values = 98, na_range = c(-Inf, 0)),
  stata = labelled(c(20, tagged_na("a"), tagged_na("z")), c(Refused = tagged_na("a"))),
  word = labelled_spss(c("x", "y", "dk"), c(Ex = "x"), na_values = "dk"),
  wed = as.Date(c("1970-01-02", "1969-12-31", NA)),
  moment = as.POSIXct("1970-01-01 00:01:00", tz = "UTC") + 0:2,
  small = bit64::as.integer64(c(1, NA, -7)),
  long = bit64::as.integer64(c("201900000000000101", "201900000000000102", NA)),
  scaled = scale(1:3),
  pair = cbind(low = 1:3, high = 4:6),
  nested = tibble::tibble(a = 7:9),
  children = list(1, 2:3, NULL),
  ratio = c(1, Inf, 2)
)
saveRDS(special, "special.rds", compress = FALSE)

counts <- matrix(1:6, 2, dimnames = list(groom = c("20", "21"), bride = c("18", "19", "20")))
cube <- array(1:12 / 2, c(2, 3, 2), list(sex = c("m", "f"), age = c("a", "b", "c"), year = c("1970", "1980")))
crossed <- table(sex = c("m", "f", "f"), wed = c("no", "no", "yes"))
answer("cube", as.data.frame.table(cube, responseName = "value"))
answer("crossed", as.data.frame(crossed))
waves <- list(first = data.frame(a = 1:2), `second wave` = list(matrix(c(1.5, 2, 3, 4), 2), 7))
named <- data.frame(row = 1:2, n = 3:4, n = 5:6, row.names = c("Cali", "Pasto"), check.names = FALSE)
series <- ts(c(5, 6, 7), start = 1970.5, frequency = 2)

# Code of every kind comes first, and none of it may run or hide what follows.
compiled <- compiler::cmpfun(function(x, ...) { for (i in x) if (i > 1) print(sum(i, ...)); function() x })
place <- new.env()
place$self <- place
delayedAssign("trap", stop("evaluated"), assign.env = place)
model <- lm(mpg ~ wt, head(mtcars, 4))
Person <- setClass("Person", representation(age = "numeric"))
others <- list(sum, `if`, quote(a + b), expression(1), 1i, as.raw(1:3), Person(age = 1), stats::sd, globalenv())
save(compiled, place, model, others, counts, cube, crossed, waves, named, series, file = "workspace.RData")
save(compiled, place, named, file = "one_table.RData", ascii = TRUE)
saveRDS(unname(waves), "unnamed.rds")
saveRDS(1:2e9, "vast.rds")

# A session in Windows-1250 writes its own strings unmarked, and names its encoding.
bytes <- serialize(data.frame(town = rawToChar(as.raw(c(0xa3, 0xf3, 0x64, 0x9f)))), NULL)
stopifnot(rawToChar(bytes[19:23]) == "UTF-8")
writeBin(c(bytes[1:17], as.raw(6), charToRaw("CP1250"), bytes[-(1:23)]), "cp1250.rds")
answer("cp1250", readRDS("cp1250.rds"))

numbered <- lapply(list(shuffled = c(1L, 3L, 2L, 4L), years = 1971:1974, counted = 1:4),
                   function(names) data.frame(n = 5:8, row.names = names))
saveRDS(numbered, "numbered.rds")
