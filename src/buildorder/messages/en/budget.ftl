## Reading tasks

tasks-some-times = Only some tasks have a time, so the times are not used.
tasks-no-constraint = No line is a constraint such as A < B, so each line was taken for a free task.
tasks-no-end-mark = The end mark { $mark } is missing. If the file was cut short, arcs are missing too.
# The headers stay in English, as the file must have them.
tasks-no-link-column = No column is headed 'predecessors' or 'successors', so the tasks are free of each other.
tasks-stray-cells = Cells with no header above them were passed over, first on line { NUMBER($line, useGrouping: 0) }.
tasks-blank-time = Line { NUMBER($line, useGrouping: 0) } gives no time, so the times are not used. Write 0 if it takes none.
tasks-times-converted = The times under '{ $header }' were turned into seconds.
tasks-no-times = The tasks have no times, so only the change-overs are counted.
tasks-unknown-tools =
    { COUNT($tools) ->
        [one] The shop { $shop } has no tool { $tools }. It is given the usual time to change.
       *[other] The shop { $shop } lacks the tools { $tools }. Each is given the usual time to change.
    }
tasks-unknown-machines =
    { COUNT($machines) ->
        [one] The shop { $shop } has no machine { $machines }. It is given no set-up time and no hourly rate.
       *[other] The shop { $shop } lacks the machines { $machines }. Each is given no set-up time and no hourly rate.
    }
tasks-contradiction = The constraints contradict each other: no order keeps them all.

## The interview about liaisons

# The words in backquotes are typed as they stand.
interview-help =
    Answer with numbers or names: { "`1, 4`" } for both, { "`2 or 3`" } for at least one, nothing for none.
    { "`undo`" } takes back an answer, and { "`quit`" } stops. Each answer is saved, and the same command resumes.
interview-question =
    { $side ->
        [before] What must be done before { $liaison }?
       *[after] What must wait for { $liaison }?
    }
interview-known = Known already: { JOIN($liaisons, ", ") }
interview-wrote =
    { $complete ->
        [yes] Wrote { $file }. Orders: { $orders }
       *[no] Wrote { $file }, with questions still open. Orders: { $orders }
    }

## Counting orders

count-figure-and-basis = { $figure } ({ $basis })
count-about = about { $count }
count-exact =
    { $rounded ->
        [yes] exact, shown rounded
       *[no] exact
    }
count-bounded = proven bounds
count-estimated = estimated; 95% interval { $low } to { $high }
count-changed = { $figure } ({ $basis }), about { $times } times as many
count-share =
    { $basis ->
        [exact] { $first } precedes { $second } in { $percent }% of the orders (exact)
        [estimate] { $first } precedes { $second } in { $percent }% of the orders (estimated; 95% interval { $low_percent }% to { $high_percent }%)
       *[bounds] { $first } precedes { $second } in { $low_percent }% to { $high_percent }% of the orders (proven bounds)
    }
count-cut-short = The time limit cut the count short, so another run may give another result.
# Each line of the working begins with a word that is padded to ten letters.
count-explain-drop = drop      { $first } < { $second }, which other arcs imply
count-explain-twins = twins     { JOIN($tasks, ", ") } can swap places: factor { COUNT($tasks) }!
count-explain-cases = cases     the rules were split into plain graphs that share no order, and their counts added
# $label is as in "#3". The $parts are tasks and earlier labels.
count-explain-module =
    { $kind ->
        [series] series{ "    " }
        [parallel] parallel{ "  " }
        [N] N{ "         " }
       *[prime] prime{ "     " }
    }{ $label } = { JOIN($parts, ", ") }: { $tasks } tasks, factor { $factor }
count-factor-by-methods = { $factor } ({ JOIN($methods, ", ") })
count-factor-by-formula = { $factor } = { $formula }
# The ways to interleave two chains of these lengths.
count-formula-interleavings = B({ NUMBER($first, useGrouping: 0) }, { NUMBER($second, useGrouping: 0) })
count-formula-sum = { JOIN($terms, " + ") }
orders-first-shown = These are the first { $orders }. Give --limit for more, or --sample for typical ones.

## Ordering tasks

search-cut-short = The time limit cut the search short, so another run may give another result.
sequence-progress = searching: best so far { $cost }
sequence-shop-unused = The file has its own costs, so the shop is not used.
sequence-all-orders-equal = Every order costs the same. Give the tasks a tool, an orientation (up) or a machine.
sequence-steps-kept = The steps keep their bases and ways up, and gravity is not checked. `plan --shop` weighs those too.
sequence-cost =
    { $has_unit ->
        [yes] { $cost } { $unit }
       *[no] cost { $cost }
    }
sequence-order-heading = Order { $number }: { $cost }
sequence-no-further-order = No further order was found that differs in more than the order within a set-up.
sequence-take-away = (take the work away)
sequence-found =
    { $name }: { $tasks ->
        [one] 1 task
       *[other] { $tasks } tasks
    }, { $has_shop ->
        [yes] { $cost } in { $shop }
       *[no] { $cost }
    }. { $proved ->
        [yes] Proved cheapest ({ $method }).
       *[no] Best found ({ $method }), not proved.
    }
sequence-lower-bound = The lower bound is { $bound }, so at most { FIXED($saving_percent, 1) }% is left to save.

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
evaluate-no-steps = The plan has no steps.
evaluate-order-edited = The edited order keeps the plan's constraints. Gravity was not checked again.
evaluate-times-differ = The file's operations add up to { $listed_seconds } s. They were worked out again from its steps and shop.
evaluate-locked-units = The plan is incomplete: assembling its locked units is not timed.
evaluate-total = { $name }: { $seconds } s and { $cost }, estimated for { $shop }
evaluate-operations = Operations of { $name } in { $shop }

## Balancing a line

balance-progress-stations = searching: { $stations } stations so far, and at least { $least }
balance-progress-cycle = searching: the cycle is within { FIXED($gap_percent, 2) }% of the shortest
balance-cycle-assumed = With no --cycle or --stations, the cycle is the longest task's { ROUND($cycle_seconds, 6) } s.
balance-change-overs-kept = Each step's time includes the change-overs that it has in the plan's own order.
balance-proved =
    { $minimised ->
        [stations] proved fewest
       *[cycle] proved shortest
    }
balance-least-stations = best found; at least { $stations } are needed
balance-least-cycle = best found; at least { ROUND($cycle_seconds, 6) } s is needed
balance-stations =
    { $stations ->
        [one] 1 station
       *[other] { $stations } stations
    }
balance-found =
    { $minimised ->
        [stations] { $name }: { $stations } for a cycle of { $cycle_seconds } s ({ $verdict }).
       *[cycle] { $name }: a cycle of { $cycle_seconds } s with { $stations } ({ $verdict }).
    }
balance-pace = Efficiency { FIXED($efficiency_percent, 1) }%; the fullest station takes { $load_seconds } s.
balance-caption =
    { $minimised ->
        [stations] Stations: { $stations } ({ $verdict }). Cycle: { ROUND($cycle_seconds, 6) } s.
       *[cycle] Stations: { $stations }. Cycle: { ROUND($cycle_seconds, 6) } s ({ $verdict }).
    } Efficiency: { FIXED($efficiency_percent, 1) }%.

## Diagrams of tasks

diagram-task-graph = Task graph
diagram-also-required = Also required:
diagram-station-loads = { $name }: station loads
diagram-station = Station { $number }
diagram-cycle = cycle
diagram-loads-legend = Seconds. Red: the fullest stations, which set the pace. Grey: idle time.
