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
cell-no-magazine = KINDS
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

## Stress: the analysis

stress-progress-meshing = meshing
stress-progress-refining = meshing again, finer where the stress is high
stress-progress-solving = solving for { $count } unknowns
stress-loads-found = The loads file { $file } was found beside the model, and is used.
stress-loads-assumed = No loads were given, so the part is held by face { NUMBER($face, useGrouping: 0) } and bears only its own weight, along -Z. Edit stress.loads.toml, and give it with --loads.
stress-material-found = The material is that of the side file beside the model.
stress-material-assumed = No material was given, so { $material } is assumed.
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
