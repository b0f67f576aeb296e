from lxml import html
from report.reading import text

from buildorder.model.batch_summary import Outcome
from buildorder.report.batch_summary import summary_html


def test_the_page_has_a_row_for_each_product():
    done = Outcome("cart", "", "done", parts=3, assembly_seconds=420, cost=1234.5, currency="EUR", files=("make.html",))
    page = html.fromstring(summary_html([Outcome("jig", "", "failed"), done], "bench", ()))
    assert text(page.find(".//dd")) == "1 done, 1 failed"
    assert [text(row) for row in page.xpath("//tr[td]")] == ["jig failed", "cart done 3 7.0 min 1,234.50 EUR routes"]
