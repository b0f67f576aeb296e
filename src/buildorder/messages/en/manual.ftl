## Quantities
## "\u00a0" is a space at which no line breaks.

quantity-number = { ROUND($value, 9) }
quantity-tiny = { ROUND($mantissa, 9) }{ "e" }{ $exponent }
quantity-huge = { FIXED($mantissa, 2) }{ "e" }{ NUMBER($exponent, useGrouping: 0) }
quantity-range = { $lower } to { $upper }
quantity-length = { $length_mm } mm
quantity-size = { JOIN($sides_mm, " × ") }{ "\u00a0" }mm
quantity-seconds = { $seconds }{ "\u00a0" }s
quantity-minutes-seconds =
    { $seconds ->
        [0] { $minutes }{ "\u00a0" }min
       *[other] { $minutes }{ "\u00a0" }min { $seconds }{ "\u00a0" }s
    }
quantity-hours-minutes =
    { $minutes ->
        [0] { $hours }{ "\u00a0" }h
       *[other] { $hours }{ "\u00a0" }h { $minutes }{ "\u00a0" }min
    }
quantity-decimal-seconds = { ROUND($seconds, 1) } s
quantity-decimal-minutes = { FIXED($minutes, 1) } min
quantity-decimal-hours = { FIXED($hours, 2) } h
quantity-money = { FIXED($amount, 2) } { $currency }
# The last entry of a list that was cut short.
quantity-others = { $count } others
quantity-orders-exact =
    { $rounded ->
        [yes] { $count } (exact, shown rounded)
       *[no] { $count } (exact)
    }
quantity-orders-bounded = { $bounds } (proved)
quantity-orders-estimated = { $bounds } (proved), about { $estimate } (estimated)
