"""Figures as people read them."""

from decimal import Decimal

import pytest

from buildorder.messages import quantities, say


@pytest.mark.parametrize(
    ("quantity", "text"),
    [
        (quantities.length(12.46), "12.5 mm"),
        (quantities.length(-0.004), "0 mm"),
        (quantities.size([1200.4, 80.0, 0.456]), "1200 × 80 × 0.46 mm"),
        (quantities.duration(0), "0 s"),
        (quantities.duration(0.2), "1 s"),
        (quantities.duration(59.7), "1 min"),
        (quantities.duration(240), "4 min"),
        (quantities.duration(245), "4 min 5 s"),
        (quantities.duration(7190), "2 h"),
        (quantities.duration(4800), "1 h 20 min"),
        (quantities.decimal_duration(53.0), "53 s"),
        (quantities.decimal_duration(744), "12.4 min"),
        (quantities.decimal_duration(11700), "3.25 h"),
        (quantities.money(1204.5, "EUR"), "1,204.50 EUR"),
        (quantities.significant(12345), "12,300"),
        (quantities.significant(0.00012345), "0.000123"),
        (quantities.significant(1.2345e-7), "1.23e-7"),
        (quantities.significant(0), "0"),
        (quantities.count(10**15 - 1), "999,999,999,999,999"),
        (quantities.count(Decimal("1.2e4567")), "1.20e4567"),
        (quantities.count_range(2109 * 10**13, 2991 * 10**14), "2.10e16 to 3.00e17"),
        (quantities.listed(quantities.shortened("abca", 3)), "a, b and c"),
        (quantities.listed(quantities.shortened("abcde", 3)), "a, b and 3 others"),
    ],
)
def test_a_quantity_reads_as_a_person_would_write_it(quantity, text):
    assert say(quantity).replace("\u00a0", " ") == text
