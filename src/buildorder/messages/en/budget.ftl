## Ordering tasks

sequence-progress = searching: best so far { $cost }

## Timing a plan

timing-tool-for =
    { $kind ->
        [set_screw] tool for a set screw
        [nut] tool for a nut
       *[screw] tool for a screw
    }
# $tools are the names of tools, or timing-tool-for.
timing-tools-lacking = The shop { $shop } has no { JOIN($tools, ", no ") }. The times assume that it gets them.
timing-work-turned = The shop { $shop } cannot reach { $steps } of the steps as the work lay, so it is turned for them.

## Balancing a line

balance-progress-stations = searching: { $stations } stations so far, and at least { $least }
balance-progress-cycle = searching: the cycle is within { FIXED($gap_percent, 2) }% of the shortest
