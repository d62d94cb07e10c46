# Arguments: data.csv, tau. Prints the seconds that reading it and a classical point estimate take.
suppressMessages(library(quantreg))
args <- commandArgs(trailingOnly = TRUE)
cat(system.time(rq(y ~ ., tau = as.numeric(args[2]), data = read.csv(args[1]), method = "fn"))[["elapsed"]])
