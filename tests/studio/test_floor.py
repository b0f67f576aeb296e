"""The builder's view, and what lies behind it."""

import random

from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import written

from buildorder.api.assembly.building import next_joins
from buildorder.api.assembly.planning import plan
from buildorder.assembly.queries.floor import standing
from buildorder.model.floor import Floor


def test_a_builder_ticks_off_steps_and_works_round_a_missing_part(box, visit):
    page = visit(box, "floor", viewport={"width": 768, "height": 900}, has_touch=True)
    job, record = page.get_by_role("region", name="This step"), page.get_by_label("All steps")
    done = job.get_by_role("button", name="Done", exact=True)

    def tick():
        page.wait_for_timeout(700)  # sooner, it would be a double tap
        done.tap()

    assert done.bounding_box()["height"] >= 44
    expect(job.locator(".action")).to_contain_text("Cell")
    job.get_by_role("listitem").filter(has_text="Cell").get_by_role("button", name="Missing").tap()
    expect(job.locator(".action")).to_contain_text("Knob")
    tick()
    expect(job.locator(".action")).to_contain_text("Foot")  # the lid and its screws must wait for the cell
    expect(record).to_contain_text("2 steps held up; 1 can be done meanwhile")
    record.get_by_role("button", name="leave the plan").tap()
    expect(record.locator(".off-plan li")).to_have_text(["Join the Foot to the Tray."])
    tick()
    expect(job).to_contain_text("Nothing more can be done")
    assert written(box, "floor").items() >= {"format": 1, "done": ["knob", "foot"], "missing": ["cell"]}.items()

    page.reload()
    record.get_by_role("button", name="Arrived").tap()
    for words in ["Cell"], ["Cover", "M4x14 screws"]:
        expect(job.locator(".action")).to_contain_text(words)
        tick()
    expect(record).to_contain_text("4 of 4 done")
    job.get_by_role("button", name="Start the next one").tap()
    expect(record).to_contain_text("0 of 4 done")


def test_what_is_not_held_up_is_what_a_builder_can_reach(tmp_path):
    planned, chance = plan(save_box(tmp_path / "box.step")), random.Random(0)
    steps = {step.id: step for step in planned.plan.steps}
    for _ in range(40):
        missing = tuple(chance.sample([part.id for part in planned.plan.parts], chance.randint(0, 2)))
        first, done = standing(planned.plan, Floor(missing=missing)), []
        while ready := standing(planned.plan, Floor(done=tuple(done), missing=missing)).ready:
            step = steps[chance.choice(ready)]
            assert set(step.after) <= set(done) and not set(missing) & {*step.moving, step.onto[0]}
            done.append(step.id)
        assert set(done) == {*first.ready, *first.later} == steps.keys() - first.held_up.keys()
        assert bool(first.held_up) == bool(missing)

    # The cover and the tray touch in the product, but on the bench they are still two groups.
    (floor := tmp_path / "box.floor.toml").write_text('done = ["knob", "cell"]\nmissing = ["foot"]')
    planned.write(tmp_path / "out")
    (join,) = next_joins(tmp_path / "out", floor=floor).joins
    assert {frozenset(join.moving), frozenset(join.onto)} == {frozenset({"knob", "lid"}), frozenset({"cell", "tray"})}
