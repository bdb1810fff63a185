# Writes one made-up survey as CSV, and with haven as Stata and SPSS files. Run it in this folder.
library(haven)
set.seed(1)
n <- 60
district <- rep(1:4, each = 15)
districts <- c("Zürich" = 1, "Central" = 2, "Central" = 3, "Łódź" = 4)
income <- round(exp(rnorm(n, 9, 0.6)), 2)
age <- sample(18:90, n, replace = TRUE)
age[1] <- 90
employed <- rbinom(n, 1, 0.6)
visited <- as.Date("2025-03-01") + seq_len(n)
remark <- c(strrep("long é ", 100), "", rep("ok", n - 2))
plain <- data.frame(
  district = c("Zürich", "Central (2)", "Central (3)", "Łódź")[district], village = sprintf("%03d", rep(1:12, each = 5)),
  income = replace(income, c(3, 7, 11), NA), household_weight = round(runif(n, 5, 50), 3), age = age,
  employed = c("no", "yes")[employed + 1], visited = visited, remark = remark)
write.csv(plain, "survey.csv", row.names = FALSE, na = "")

typed <- plain
typed$district <- labelled(district, districts, label = "District of residence")
typed$age <- labelled(age, c("90 or more" = 90))
typed$employed <- labelled(employed, c(no = 0, yes = 1))

stata <- typed
stata$income <- labelled(replace(income, c(3, 7, 11), c(NA, tagged_na("a", "z"))), c(Refused = tagged_na("a")))
write_dta(stata, "haven-117.dta", version = 13, strl_threshold = 100)
write_dta(stata, "haven-118.dta", version = 14, strl_threshold = 100)
write_dta(stata, "haven-119.dta", version = 15)
stata$remark <- NULL
write_dta(stata, "haven-114.dta", version = 10)
write_dta(stata, "haven-115.dta", version = 12)

spss <- typed
spss$income <- labelled_spss(replace(income, c(3, 7, 11), c(NA, 9999999, -8)), c(Refused = 9999999), na_values = 9999999, na_range = c(-Inf, -1))
spss$village <- labelled_spss(plain$village, c(unknown = "999"), na_values = "999")
write_sav(spss, "haven-plain.sav", compress = "none")
write_sav(spss, "haven.sav", compress = "byte")
write_sav(spss, "haven.zsav", compress = "zsav")
