## Simulations: shared

simulation-open = Open { $page }
simulation-heading-warnings = Warnings

## Robot cell: things and places
## Each stands within the sentences of the next section.

cell-carrier = the carrier
cell-magazine = the magazine '{ $name }'
cell-obstacle = the obstacle '{ $name }'
cell-table = the table
cell-tool = the { $name }
cell-link =
    { $second_arm ->
        [yes] the second arm's { $link }
       *[no] the arm's { $link }
    }
cell-room-for-arm = room for the first arm
cell-changer = the tool changer
cell-home = where the arm waits
# Where the piece belongs in the product.
cell-its-place = its place
# The parts that have been joined so far.
cell-work = the work

## Robot cell: why a step fails
## "It" is the piece that is to be fitted. Each can follow "by hand, as".

cell-over-payload = it weighs { $mass_kg } kg, and the arm carries { $payload_kg } kg
cell-too-heavy = no gripper that fits it bears its { $mass_kg } kg
cell-no-faces = it has no two faces for the jaws, and none for a cup, on a side that the arm reaches
cell-no-room = no gripper has room beside { $blockers }
cell-would-hit = { $mover } would hit { $obstacle }
cell-no-path = no collision-free way to { $place } was found
cell-cannot-follow = the arm cannot follow the move at { $place }
cell-out-of-reach = { $place } is out of the arm's reach
cell-no-magazine =
    { $kind ->
       *[part] no magazine takes a part
        [subassembly] no magazine takes a subassembly
        [bolt] no magazine takes a bolt
        [screw] no magazine takes a screw
        [set_screw] no magazine takes a set screw
        [nut] no magazine takes a nut
        [washer] no magazine takes a washer
        [insert] no magazine takes an insert
        [pin] no magazine takes a pin
        [rivet] no magazine takes a rivet
    }
cell-flexible = it must bend on its way in, and only rigid parts are simulated
cell-out-of-time = the time limit came before it was tried

## Robot cell: the search for a better plan

cell-progress = simulating plan { $number }
cell-origin-written = as written
cell-origin-ranked = planned for { $shop }, rank { $rank }
cell-origin-learnt = planned again with the cell's rules, round { $round }
cell-shop-not-found = The plan's shop, { $shop }, cannot be found, so { $used } is used.
cell-constraints-not-kept = No other plan was tried, as the plan's constraints cannot be kept: { $error }
cell-cut-short = The time limit of { $limit_seconds } s ended the search. Raise it with --time-limit.
# A comment in a TOML file, so it must stay on one line.
cell-rules-heading = What the cell could not do, as rules for `buildorder plan --constraints`. Add them to your own.

## Robot cell: the result

cell-title = { $product } in { $shop }
cell-summary = { $product } in { $shop }: { $verdict }
cell-complete = assembled in full: { $done }
cell-incomplete = NOT in full: { JOIN($findings, "; ") }
cell-steps-done = { $done } of { $count } steps have a grasp and a path
cell-steps-helped =
    { $count ->
        [one] a person or a fixture must help in 1 step
       *[other] a person or a fixture must help in { $count } steps
    }
cell-locked = the plan leaves { $units } locked
# Each heads one of the lines below. The terminal leaves 12 characters.
cell-subject =
    { $subject ->
        [plan] Plan
        [time] Time
        [tools] Tools
        [second_arm] Second arm
        [assumed] Assumed
       *[jamming] Jamming
    }
cell-plan =
    { $count ->
        [1] { $origin }
       *[other] { $origin } (best of { $count } simulated)
    }
cell-time = { JOIN($clauses, "; ") }
cell-time-simulated = { FIXED($seconds, 1) } s, simulated
cell-time-with-retries = { FIXED($seconds, 1) } s with the retries that are expected
cell-time-by-hand = steps by hand take the shop's rough time
cell-tools = { JOIN($tools, ", ") }
cell-steps-held =
    { $count ->
        [one] holds a part at the end of 1 step
       *[other] holds a part at the end of { $count } steps
    }
cell-carrier-holds =
    { $count ->
        [one] the carrier holds what would fall, which 1 step would need
       *[other] the carrier holds what would fall, which { $count } steps would need
    }
cell-steps-risky =
    { $count ->
        [0] no step is at risk (estimated)
        [one] a check and a retry are added to 1 step (estimated)
       *[other] a check and a retry are added to { $count } steps (estimated)
    }
cell-heading-steps = Steps
cell-step-title = step { $step }, { $id }
cell-base-title = base for step { $step }, { $id }
cell-step-line = { $step }: { $text }
cell-step-by-tool = { $tool }, { FIXED($seconds, 1) } s
cell-step-by-hand = by hand, { FIXED($seconds, 1) } s
cell-heading-help = Needs help:
cell-needs-hand = by hand, as { $reason }
cell-needs-tightening = placed but not tightened, as no driver or socket has room
cell-needs-jogging = the arm finds no way back to where it waits
cell-needs-holding-in-turn = { $parts } would come loose as the work is turned
cell-needs-holding = { $parts } would not stay put, and no arm can hold it
cell-heading-risks = Likeliest to jam:
cell-risk = { ROUND($chance_percent, 0) }% chance of jamming ({ FIXED($clearance_mm, 2) } mm of clearance, { FIXED($lead_in_mm, 2) } mm of lead-in)
cell-second-arm-holds = the second arm holds { $parts }
cell-taken-as-rigid = flexible, and taken to keep its modelled shape
cell-heading-plans = The plans that were simulated
cell-ranked-run = { $origin }: { FIXED($seconds, 1) } s, help in { $helped } of { $count } steps
cell-heading-ranking = Ranked by the help that they need, then by simulated time:
cell-column =
    { $column ->
        [plan] Plan
        [done] Done
        [help] Need help
       *[seconds] Seconds
    }
cell-column-done = { $done } of { $count }
cell-column-seconds = { FIXED($seconds, 1) }
cell-heading-rules = Rules that the cell added
cell-left-out = Not simulated: { $things }.
cell-not-simulated = the carrier's clamp and nest, and its own motion, which is only timed; how magazines are filled, and how finished work and subassemblies leave the carrier; the forces of pressing and tightening
cell-purpose = This checks a plan; it is not a program for a robot.

## Nests
## A nest is a printed block that holds an assembly's base. "It" is the nest.

nest-progress = shaping nest { $number } of { $count }
nest-title = Nests for { $product }
nest-summary =
    { $count ->
        [one] { $product }: 1 nest, with { $clearance_mm } mm of clearance
       *[other] { $product }: { $count } nests, with { $clearance_mm } mm of clearance
    }
nest-purpose = Each leaves { $clearance_mm } mm on every side, lets the work lift straight out, and prints as it stands, without supports.
nest-none = No nest
nest-size = { JOIN($sides_mm, " × ") } mm
nest-line = { $file }, { $size }, for { $use }
nest-for = For { $use }.
nest-use =
    { $others ->
        [0] { $steps }: { $base }, { $up } up
       *[other] { $steps }: { $base } and { $others } more, { $up } up
    }
nest-steps =
    { $count ->
        [one] join { $runs }
       *[other] joins { JOIN($runs, ", ") }
    }
nest-run = { $first }–{ $last }
nest-does-not-locate = It does NOT locate the base, which can slide out sideways: hold or clamp it.
nest-does-not-bear = It does NOT bear the base all round its middle, so that may tip: hold or clamp it.
nest-base-turns = The base can turn in it.
nest-kept-open = It is kept open for what comes from the side or below in { $steps }.
nest-lift-out = Lift the work out for { $steps }: the nest stands in the way.
nest-in-pieces = The openings cut it into { $count } pieces, which must be fixed to the bench.
# The buttons of the 3D view.
nest-shot =
    { $shot ->
        [empty] empty
        [base] with the base
       *[finished] finished
    }

## Workholding
## Where a vice, a chuck or clamps take the work in one setup of a route.

fixture-vice-jaws = jaws across { $axis }, { $width_mm } mm apart, on the lowest { $height_mm } mm
fixture-chuck-jaws =
    { $on_bar ->
        [yes] jaws on Ø{ ROUND($diameter_mm, 2) } bar for { $length_mm } mm, with { ROUND($overhang_mm, 1) } mm out
       *[no] jaws on Ø{ ROUND($diameter_mm, 2) } for { $length_mm } mm, with { ROUND($overhang_mm, 1) } mm out
    }
# The counts in these two are of clamps.
fixture-top-clamps = { $count } on the top, each { $toe_mm } mm over the edge
fixture-side-clamps = { $one } and { $other } against the sides across { $axis }, on the lowest { $height_mm } mm
# These three can follow "not checked, as".
fixture-mandrel = a mandrel is not modelled
fixture-unknown = the route names none of the shop's fixtures
fixture-shapeless = the shop does not give its fixture's shape
fixture-too-weak = Setup { $setup }: the { $fixture } may let go. A cut of about { ROUND($cutting_n, 0) } N needs { ROUND($clamping_n, 0) } N of clamping, and { ROUND($most_n, 0) } N can be had. Take lighter cuts.
fixture-no-grip = Setup { $setup }: no grip of the { $fixture } is clear of the tools. The work needs a fixture of its own.
fixture-struck =
    { $by ->
        [holder] Operation { NUMBER($operation, useGrouping: 0) }: the holder hits the { $fixture }, which has no position that is clear of all the tools.
       *[cutter] Operation { NUMBER($operation, useGrouping: 0) }: the cutter hits the { $fixture }, which has no position that is clear of all the tools.
    }
fixture-none = no fixture
fixture-not-checked = { $fixture }: not checked, as { $reason }
fixture-no-position = { $fixture }: no position found
fixture-force-unknown = { $fixture }: { $position }; no cutting force is known
fixture-clamped = { $fixture }: { $position }; clamp with { $clamping_n } N (at most { $most_n }) against a cut of about { $cutting_n } N

## Stock removal: faults

removal-progress-cutting = cutting
removal-progress-fixtures = placing the fixtures
removal-progress-comparing = comparing
removal-gouge = Operation { NUMBER($operation, useGrouping: 0) } ({ $tool }) gouges { JOIN($places, "; ") }, by about { $depth_mm } mm over { $area_mm2 } mm².
removal-stock-too-small = The stock is too small for { JOIN($places, "; ") }, by about { $depth_mm } mm over { $area_mm2 } mm².
removal-left =
    { $listed_unmade ->
        [yes] About { $depth_mm } mm is left on { $area_mm2 } mm² of { JOIN($places, "; ") }, { $cause } (the route lists it as not made).
       *[no] About { $depth_mm } mm is left on { $area_mm2 } mm² of { JOIN($places, "; ") }, { $cause }.
    }
# The cause in removal-left.
removal-left-after =
    { COUNT($operations) ->
        [0] as no operation cuts it
        [one] after operation { $operations }
       *[other] after operations { JOIN($operations, ", ") }
    }
removal-plain-faces = faces of no feature
removal-holder-hits =
    { $assumed ->
        [yes] Operation { NUMBER($operation, useGrouping: 0) }: the holder of the { $tool } hits the work. The tool sticks out { $stick_out_mm } mm, which is assumed, and needs { $needed_mm }.
       *[no] Operation { NUMBER($operation, useGrouping: 0) }: the holder of the { $tool } hits the work. The tool sticks out { $stick_out_mm } mm, and needs { $needed_mm }.
    }
# The complaint is one of the five below.
removal-complaint = Operation { NUMBER($operation, useGrouping: 0) }: { $complaint }.
removal-off-axis = the work does not spin about the part's turning axis
removal-wrong-tool = the { $tool } cannot cut { $feature }
removal-hole-askew = { $feature } does not point at the tool in this setup
removal-faces-away = { $feature } faces away from the tool in this setup
removal-too-wide = the { $tool } is too wide for { $feature }
# The reason is one of the four below.
removal-skipped = { $features }: { $reason }
removal-skipped-cut = the cut of the { $tool } is not modelled
removal-skipped-flat-bottom = the flat bottom of a tapped hole, where the drill leaves its point
removal-skipped-grooves = the grooves of a modelled thread are not cut
removal-skipped-thread = the thread's grooves are not cut
removal-holding-skipped = the holding of setup { $setup }: { $reason }
removal-tool-not-stocked = The shop has no { $tool } (operation { NUMBER($operation, useGrouping: 0) }).

## Stock removal: the result

removal-title = Cutting { $part }
removal-summary = { $part }: { $verdict }
removal-verdict =
    { $count ->
        [0] the route makes the part, as far as was checked
        [one] 1 fault found
       *[other] { $count } faults found
    }
removal-volumes = The tools remove { FIXED($removed_mm3, 1) } mm³ of the { FIXED($wanted_mm3, 1) } that should go.
removal-volumes-compared = The tools remove { FIXED($removed_mm3, 1) } mm³ of the { FIXED($wanted_mm3, 1) } that should go. What is left over and what is cut too deep come to an estimated { FIXED($percent, 2) }% of that, with the error of the meshes.
removal-purpose = This verifies a route. It has no real tool paths, and is not meant to drive a machine.
removal-forces-estimated = Forces are estimates.
removal-setup-line = Setup { $setup }, { $holding }
removal-fault-line =
    { $kind ->
        [gouge] Gouge: { $fault }
        [left] Left: { $fault }
        [holder] Holder: { $fault }
        [tool] Tool: { $fault }
       *[fixture] Fixture: { $fault }
    }
removal-more-faults =
    { $count ->
        [one] ... and 1 more fault
       *[other] ... and { $count } more faults
    }
removal-not-checked-line = Not checked: { $what }
removal-heading-faults = Faults
removal-heading-stock = Stock
removal-heading-setup = Setup { $setup }: { $name }
removal-heading-no-setup = Off the machines
removal-heading-result = Result
removal-heading-not-checked = Not checked
removal-removed = { FIXED($volume_mm3, 1) } mm³
removal-removed-by = { $tool }, { FIXED($volume_mm3, 1) } mm³
removal-what-is-left = What the route leaves
removal-marks = Gouges and collisions are marked red, and material that is left blue.

## Stress: the analysis

stress-progress-meshing = meshing
stress-progress-refining = meshing again, finer where the stress is high
stress-progress-solving = solving for { $count } unknowns
stress-loads-found = The loads file { $file } was found beside the model, and is used.
stress-loads-assumed = No loads were given, so the part is held by face { NUMBER($face, useGrouping: 0) } and bears only its own weight, along -Z. Edit stress.loads.toml, and give it with --loads.
stress-material-found = The material is that of the side file beside the model.
stress-material-assumed = No material was given, so { $material } is assumed (--material).
# The same in the studio, which has no options.
stress-material-default = No material was given, so { $material } is assumed.
stress-given-material = the given material
stress-material-caution =
    { $doubt ->
        [brittle] Cast iron breaks without yielding. Its tensile strength stands in, and von Mises stress suits it poorly.
        [creeps] Plastics differ widely, and creep under a lasting load.
       *[grained] Wood is taken to be as stiff and strong in every direction as along its grain. Across the grain it is far weaker.
    }
stress-refining-failed = The figures are those of the first mesh. A finer one failed, as { $cause }.
stress-refining-cut-short = The figures are those of the first mesh, as the time limit came before a finer one was made. Raise it with --time-limit.
stress-large-deflection = The deflection is { ROUND($percent, 0) }% of the part's length, which is too much for linear theory.
# These two follow "The peak lies".
stress-in-corner = in the sharp inside corner between faces { NUMBER($first, useGrouping: 0) } and { NUMBER($second, useGrouping: 0) }
stress-at-fixed-edge = at the edge of a fixed face

## Stress: the result

stress-title = Stress in { $part }
stress-summary = { $part }: { $verdict }, estimated by linear elasticity
stress-holds = safety factor { $factor } against yielding
stress-yields = safety factor { $factor }: the part YIELDS
# Each heads one of the lines below. The terminal leaves 12 characters.
stress-subject =
    { $subject ->
        [peak] Peak stress
        [deflection] Deflection
        [accuracy] Accuracy
        [material] Material
        [supports] Supports
        [loads] Loads
        [reaction] Reaction
       *[mesh] Mesh
    }
stress-peak = { $stress_mpa } MPa (von Mises) { $place }
stress-deflection = { $length_mm } mm { $place }
stress-place-on = at { $point_mm }, on { $faces }
stress-place-inside = at { $point_mm }, inside the part
stress-faces =
    { COUNT($names) ->
        [one] face { $names }
       *[other] faces { JOIN($names, ", ") }
    }
# Without separators of thousands, which would be taken for the commas between the three.
stress-vector = ({ NUMBER($x, useGrouping: 0, maximumFractionDigits: 12) }, { NUMBER($y, useGrouping: 0, maximumFractionDigits: 12) }, { NUMBER($z, useGrouping: 0, maximumFractionDigits: 12) })
stress-sentences = { JOIN($sentences, " ") }
stress-entries = { JOIN($entries, "; ") }
stress-not-refined = Not checked on a finer mesh.
stress-refined = A finer mesh changed the peak by { $peak } and the deflection by { $deflection }.
stress-rise = +{ FIXED($percent, 1) }%
stress-fall = -{ FIXED($percent, 1) }%
stress-not-settled = The peak has not settled: give a smaller --size.
stress-singular = The peak lies { $place }, where it grows with every finer mesh: judge by the stress nearby.
stress-material = { $name }: { JOIN($figures, ", ") }
stress-figure =
    { $figure ->
        [youngs_modulus_mpa] modulus { $value } MPa
        [poisson_ratio] Poisson's ratio { $value }
       *[yield_mpa] yield strength { $value } MPa
    }
stress-typical = { $figure } (typical)
stress-support =
    { $kind ->
        [sliding] { $faces } sliding
       *[fixed] { $faces } fixed
    }
stress-load = { $sizes } on { $faces }
stress-force = { $force_n } N
stress-moment = { $moment_nm } N m
stress-pressure = { $pressure_mpa } MPa
stress-own-weight = its own weight at { $gravity_g } g
stress-mesh = { $elements } quadratic tetrahedra, { $unknowns } unknowns
stress-heading-assumed = Assumed
stress-assumed = Assumed: { $assumption }
stress-note = note: { $assumption }
stress-purpose = These are estimates by linear elasticity. Buckling, fatigue, contact and heat are not checked.
