## The review file

review-place = { $file }, line { NUMBER($line, useGrouping: 0) }
review-stale-overrule = { $place }: '{ $key }' meets no finding. If that is mended, remove the entry.

## The user's own rules
## $property is a key of the review file, and is not translated.

own-rule-beyond =
    { $subject } has { $property } = { $value }, and your rule asks for { $bound ->
        [min] at least
       *[max] at most
    } { ROUND($limit, 4) }.
own-rule-not-among = { $subject } has { $property } = { $value }, and your rule asks for { JOIN($wanted, " or ") }.
own-rule-forbidden = { $subject } has { $property } = { $value }, and your rule forbids that.
