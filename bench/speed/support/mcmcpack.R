# Arguments: data.csv, tau, chains, warm-up, draws, file for the draws. Prints the seconds spent sampling.
suppressMessages(library(MCMCpack))
args <- commandArgs(trailingOnly = TRUE)
data <- read.csv(args[1])
settings <- as.numeric(args[2:5])
sample_chain <- function(seed) {
  MCMCquantreg(y ~ ., data = data, tau = settings[1], burnin = settings[3], mcmc = settings[4], seed = seed)
}
seconds <- system.time(chains <- lapply(seq_len(settings[2]), sample_chain))[["elapsed"]]
writeBin(as.vector(do.call(rbind, chains)), args[6], endian = .Platform$endian)
cat(seconds)
