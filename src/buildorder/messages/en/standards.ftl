## The review file

review-place = { $file }, line { NUMBER($line, useGrouping: 0) }
review-stale-overrule = { $place }: '{ $key }' meets no finding. If that is mended, remove the entry.
review-no-such-part =
    { COUNT($nearest) ->
        [0] { $place }: no part is called '{ $name }'.
       *[other] { $place }: no part is called '{ $name }'. The nearest valid one is '{ $nearest }'.
    }
review-part-table-unused = { $place }: [[part]] is for assemblies. Give one part --spec FILE.
review-overrule-written = The overrule is in { $path }.

## The user's own rules
## $property is a key of the review file, and is not translated.

own-rule-beyond =
    { $subject } has { $property } = { $value }, and your rule asks for { $bound ->
        [min] at least
       *[max] at most
    } { ROUND($limit, 4) }.
own-rule-not-among = { $subject } has { $property } = { $value }, and your rule asks for { JOIN($wanted, " or ") }.
own-rule-forbidden = { $subject } has { $property } = { $value }, and your rule forbids that.

## What the critics call things
## $size is a standard size, such as M3x12.

name-product = The product
name-unnamed = unnamed part
name-fasteners =
    { $kind ->
        [set_screw] set screws
        [nut] nuts
        [washer] washers
        [insert] inserts
        [pin] pins
        [rivet] rivets
       *[screw] screws
    }
name-head =
    { $head ->
        [socket] socket
        [hex] hex
        [button] button
        [pan] pan
        [countersunk] countersunk
        [round] round
       *[plain] plain
    }
name-with-head = { $size } { $head }
name-lock-nut = lock nut
# A fastener, where a sentence could as well have a part's own name, which takes no article.
name-definite = the { $name }
name-diameter = Ø{ FIXED($diameter_mm, 1) }
name-so-many = { $count } × { $name }

## What the critics of assemblies measure

measure-across-flats = across flats
measure-beyond-face = length beyond its face
measure-clearance = clearance
measure-diameter = diameter
measure-directions = directions
measure-engagement = engagement
measure-gap = gap
measure-hole = hole
measure-last-hole = last hole
measure-least-clearance = least clearance
measure-length = length
measure-longest-side = longest side
measure-offset = offset
measure-overlap = overlap
measure-screw-kinds = kinds of screw
measure-stress = stress
measure-tilt = tilt at which it tips
measure-tip-clearance = tip clearance
measure-turn-overs = turn-overs

## Critics: a screw in its joint

critic-hole-off-axis = The hole in { $part } lies { $offset } off the axis of the { $screw }.
remedy-hole-off-axis = Move the hole or the part by { $offset }; or make the hole a slot.
critic-no-hole = The { $screw } meets { $part }, which has no hole there, { $depth } before its tip.
remedy-no-hole = Add the hole to { $part }, or move the screw to one that it has.
critic-bottoms-out =
    The { $screw } { $touches ->
        [yes] touches
       *[no] runs { $depth } past
    } the bottom of its hole in { $part }, so it cannot be done up tight.
critic-tip-meets =
    The { $screw } { $touches ->
        [yes] touches
       *[no] runs { $depth } into
    } { $part }, so it cannot be done up tight.
critic-nut-too-small = The { $screw } is in a nut of a smaller size, { $flats } across the flats.
remedy-nut-too-small = Use a nut of size { $size }, or a thinner screw.
critic-too-fat = The { $screw } is too fat for its Ø{ FIXED($diameter_mm, 1) } hole in { $part }, even if that is tapped.
critic-does-not-pass = The { $screw } does not pass its Ø{ FIXED($diameter_mm, 1) } hole in { $part }, which it is to clamp against { $other }.
remedy-open-hole =
    Open the hole to Ø{ ROUND($diameter_mm, 2) }{ $tapped ->
        [yes] { " " }and tap it
       *[no] { "" }
    }{ COUNT($stocked) ->
        [0] { "." }
       *[other] ; or use { $stocked }, which is stocked and fits it.
    }
critic-stops-short =
    The { $screw } is no longer than what it clamps: it { $touches ->
        [yes] ends just at
       *[no] stops { $gap } short of
    } { $part }.
critic-short-of-lock-ring = The { $screw } stops { $gap } short of passing the ring of its lock nut.
critic-engages-little = The { $screw } engages only { $engaged } of { $part }.
critic-misses-hole = The { $screw } is no longer than what it clamps: it does not reach its hole in { $part }.
remedy-longer-screw = Use a screw of at least { $length }, with a thread or a nut for it.
critic-no-thread =
    { $through ->
        [yes] The { $screw } threads into nothing: it comes out of { $part } with no nut on it.
       *[no] The { $screw } threads into nothing: it ends loose in a Ø{ FIXED($diameter_mm, 1) } hole in { $part }.
    }
remedy-no-thread =
    { $through ->
        [yes] Add the nut, or the part that it screws into
       *[no] Add an insert, or a nut and a longer screw
    }; or make that hole Ø{ ROUND($diameter_mm, 2) } and tap it.
remedy-stocked-clears = { $size } is stocked and clears it.
remedy-stocked-engages = { $size } is stocked and engages { $engaged }.
remedy-no-length = No length both engages enough and clears the bottom: deepen the hole by { $depth }.
# $otherwise is one of the three entries after these two.
remedy-buy-longer = No stocked length fits. Buy one of { $least } or more, or { $otherwise }.
remedy-buy-between = No stocked length fits. Buy one of { $least } to { $most }, or { $otherwise }.
remedy-or-deepen = deepen the hole by { $depth }
remedy-or-washer = add a washer
remedy-or-sink-head = sink the head deeper

## Critics: loads and permanent joints

critic-overloaded =
    The stated load puts { FIXED($stress_mpa, 0) } MPa on { $count } × { $screws }: a safety factor of { FIXED($factor, 2) } on grade { $grade }, where { $asked } is asked. { $pitch_known ->
        [yes] The stress area is { FIXED($area_mm2, 2) } mm².
       *[no] The stress area is { FIXED($area_mm2, 2) } mm², with a coarse pitch assumed.
    }
# $options are of the three entries below.
remedy-overloaded = Use { JOIN($options, "; or ") }.
remedy-stronger-grade = grade { $grade }
remedy-larger-screw = { $size }, which is stocked
remedy-more-screws = { $count } of these screws
critic-never-parted = The { $screw } joins { $parts }, which are never taken apart.
remedy-rivet = A Ø{ $diameter_mm } blind rivet for a grip of { $grip } goes in from one side.

## Critics: fasteners to buy and fit

critic-doubled =
    { COUNT($parts) ->
        [1] { $parts } is modelled twice in one place.
       *[other]
            { $screws ->
                [yes] { $parts } are modelled in one hole.
               *[no] { $parts } are modelled in one place.
            }
    }
remedy-doubled = Delete one: the bill of materials counts both.
critic-misnamed = "{ $name }" is named { $named }, but measures { $measured }.
remedy-misnamed = Rename it, or put in a real { $named }: whoever orders by the name gets another screw than the model has.
critic-no-room =
    { $count ->
        [0] No order was found that leaves room to turn the { $fastener }.
        [one] No order was found that leaves room to turn the { $fastener }: { $parts } is in the way.
       *[other] No order was found that leaves room to turn the { $fastener }: { $parts } are in the way.
    }
remedy-nut-unreachable = Trap the nut in a pocket, or use an insert.
remedy-screw-unreachable = Cut a hole for the driver on the screw's axis, or put the screw in from the other side.
critic-variety = There are { COUNT($kinds) } kinds of screw: { JOIN($kinds, ", ") }.
remedy-swaps = By its joints, { $swaps }.
remedy-swap = the { $size } can be { $other }
remedy-rarest = Redraw the joints of the rarest, the { $size }.
remedy-and-drivers = { $remedy } The plan takes up a driver { $count } times.
critic-unstocked =
    { $by_head ->
        [yes] The shop does not stock the { $fastener } with a { $head } head.
       *[no] The shop does not stock the { $fastener }.
    }
remedy-nearest-diameter = The nearest stocked diameter is { $diameter }.
remedy-stocked-screw =
    { $has_head ->
        [yes] { $size } { $head } head is stocked and suits the joint.
       *[no] { $size } is stocked and suits the joint.
    }
remedy-add-to-stock = Add it to the shop's stock, or redraw the joint for one that is there.

## Critics: empty holes

critic-ring-empty = No screw passes through the { $rings } on { $parts }.
critic-holes-empty = Holes in { $parts } line up ({ $sizes }), and nothing is in them.
remedy-dowel = Both are blind: add the dowel or magnet.
remedy-add-screw = Add the screw ({ $size } fits) or a pin; or, if the holes are spare or for something else, overrule this.
critic-holes-miss = A Ø{ FIXED($diameter_mm, 1) } hole in { $part } misses the Ø{ FIXED($other_diameter_mm, 1) } hole in { $other } by { $offset }, and nothing is in them.
remedy-holes-miss = If a fastener is to pass, move one hole by { $offset } or make it a slot.
critic-one-hole-empty = A Ø{ FIXED($diameter_mm, 1) } hole in { $part } is empty, though like ones beside it hold a screw.
remedy-one-hole-empty = Add the { $screw } and its hole in { $part }; or remove this hole.
critic-no-screws = The model has no screws to fit, yet { $count } sets of holes line up and are empty.
remedy-no-screws = Add the fasteners: without them the plan, its time and the bill of materials fall short.

## Critics: overlaps and fits

# If $one_has_article, $one is a `name-definite`. If not, it is the user's own name, whose case must stay.
critic-overlap =
    { $alike ->
        [yes] Two of { $one } overlap by { $depth }.
       *[no]
            { $one_has_article ->
                [yes] { CAPITAL($one) } and { $other } overlap by { $depth }.
               *[no] { $one } and { $other } overlap by { $depth }.
            }
    }
remedy-overlap = Move one of the two, or cut room in { $other }.
remedy-unite-bodies = They are bodies of one component: unite them, or cut one from the other.
critic-shank-cuts = The shank of { $screw } cuts { $depth } into { $part }.
remedy-shank-cuts = Widen or move its hole or slot in { $part }.
critic-head-buried = The head of { $screw } is { $depth } inside { $part }.
remedy-head-buried =
    { $countersunk ->
        [yes] Cut a countersink for it, or seat it anew.
       *[no] Cut a recess for it, or seat it anew.
    }
remedy-turn-nut = Its corners are in the walls of its pocket: turn it to suit, or widen that.
remedy-nut-pocket = Cut a pocket for the nut in { $part }, or seat it on the face.
critic-tolerances-overlap = The tolerances of { $peg } (Ø{ FIXED($peg_least_mm, 3) } to { FIXED($peg_most_mm, 3) }) and its hole in { $host } (Ø{ FIXED($hole_least_mm, 3) } to { FIXED($hole_most_mm, 3) }) overlap: some will be loose, and some will not go in by hand.
remedy-tolerances-overlap = To slide, take { ROUND($less_mm, 4) } mm off { $peg } ({ "H7/g6" }). To hold, add { ROUND($more_mm, 4) } mm ({ "H7/p6" }).
critic-fits-unstated = Made to ±{ ROUND($tolerance_mm, 4) } mm, as no tolerance is stated, these round fits may be loose or tight: { $pegs }.
remedy-fits-unstated = State each fit under [[part]] in the review file, or draw { ROUND($clearance_mm, 4) } mm of clearance.
critic-no-chamfer = { $peg } goes into a close Ø{ $diameter } hole in { $host }, and neither has a chamfer.
remedy-chamfer = Chamfer the end or the mouth by { $chamfer_mm } mm: they then start when that far out of line.

## Critics: handling and holding

critic-base-unsteady = The product is built on { $part }, which has no face that it stands on steadily.
remedy-base-unsteady = Give the part that carries the others a broad flat face, or feet; or plan for a fixture.
critic-turn-overs =
    { $count ->
        [one] The best plan that was found turns the work over once: for { $parts }.
       *[other] The best plan that was found turns the work over { $count } times: for { $parts }.
    }
remedy-turn-overs = Let those come from the same side as the rest: screws from above into tapped holes or inserts.
critic-directions = Parts come to the base from { $count } directions.
remedy-directions = Bring { $parts } into line with the rest: they use the rarest ones.
# $holder is the shop's name for the hand or the gripper.
critic-too-small = { $part } is { $length } long, too small for the { $holder } to pick up.
remedy-too-small = Make it larger, or one with its neighbour, or buy it already fitted.
critic-too-large = { $part } is { $length } long, too large for the { $holder } to carry.
remedy-too-large = Split it, or plan for a hoist or a second person. If it is not that large, check --unit.
critic-floats =
    { $more ->
        [0] { $part } floats: the main body is { $gap } off, at { $nearest }.
       *[other] { $part }, with { $more } more on it, floats: the main body is { $gap } off, at { $nearest }.
    }
remedy-floats = Seat it, or add the part that carries it.
critic-apart =
    { COUNT($parts) ->
        [1] { $parts } lies { $gap } apart from the product, so no step places it.
       *[other] { $parts } lie { $gap } apart from the product, so no step places them.
    }
remedy-apart = Put it in its place; or, if it is a jig or a spare, name it under leave_out in the constraints.
critic-trapped = { $unit } cannot be put together as drawn: { $evidence }.
remedy-trapped = Open a way in, or split what encloses it. If it arrives whole, name it as a unit in the constraints.
critic-unheld =
    { $laden ->
        [yes] Nothing holds { $part }, with what is fixed to it, in the finished product: it pulls straight off.
       *[no] Nothing holds { $part } in the finished product: it pulls straight off.
    }
critic-none-held = No screw, pin or press fit holds { $parts }.
remedy-unheld = Add a fastener, a snap or a press fit. If it is glued, add that operation to the constraints.
critic-could-merge = { $part } is screwed rigidly to { $other }, and no part needs them apart in order to go in.
remedy-merge = If they can be of one material and are not parted for service, make them one: { $count } pieces fewer. Weigh that against the cost of making it.

## What the critics did not check

unchecked-strength = The strength of the screws: state each joint's [[load]] in the review file.
unchecked-pitch = The pitch of the { $screws }: UNC is assumed. Put it in the part's name, as in { "1/4-28" }.
unchecked-machining = How the parts are machined: add --machining, or criticise one part's file.
unchecked-no-solid = How { $part } is machined: the file holds no exact solid for it.
unchecked-surfaces = Surfaces that enclose no solid: { $parts }.
unchecked-load = The load at { $place }: no screw joins those parts.
unchecked-stock = Whether the { $kinds } are stocked: the shop file lists none.
unchecked-class = The class { $fit } of { $part }: ISO 286 does not define it at Ø{ $diameter_mm }. Give its limits_mm instead.
unchecked-efficiency = The design efficiency: with parts locked together, the plan's time is too short.

## Findings, on the page and in the terminal

findings-efficiency-method = Boothroyd and Dewhurst's index: { $ideal_seconds } s for each piece that must be separate, over the plan's estimated time. Every piece counts as needed but the fasteners and those that could be merged, so this is an upper estimate.
findings-efficiency = { FIXED($percent, 0) }% at most: { $least } of { $pieces } pieces are needed, at an ideal { $ideal_seconds } s each, against { FIXED($seconds, 0) } s (estimated)
findings-tally = { JOIN($entries, ", ") }
findings-none = no findings
findings-overruled = { $count } overruled
findings-of-severity =
    { $severity ->
        [error]
            { $count ->
                [one] { $count } error
               *[other] { $count } errors
            }
        [warning]
            { $count ->
                [one] { $count } warning
               *[other] { $count } warnings
            }
       *[note]
            { $count ->
                [one] { $count } note
               *[other] { $count } notes
            }
    }
finding-severity =
    { $severity ->
        [error] error
        [warning] warning
        [note] note
       *[overruled] overruled
    }
finding-amount =
    { $has_unit ->
        [yes] { ROUND($number, 4) } { $unit }
       *[no] { ROUND($number, 4) }
    }
finding-measurement =
    { $quantity } { $value }, should be { $bound ->
        [at_least] at least
        [at_most] at most
       *[equal_to] equal to
    } { $limit }
finding-seconds = { FIXED($seconds, 0) } s
finding-saving = Saves about { $amounts } a piece (estimated).
finding-places = { $count } places
finding-reason = Reason
finding-measured = Measured
finding-remedy = Remedy
finding-parts = Parts
finding-faces = Faces
finding-key = Key
# Follows a list of names.
finding-more = and { $count } more
findings-page-title = { $name }: design findings
findings-heading = Design findings
findings-judged-for = { CAPITAL($tally) }, judged for { $shop }.
findings-no-3d = This browser cannot show the model in 3D. All the findings are below.
# The options follow.
findings-to-accept = To accept a finding, run { "buildorder critique" } again with these options:
findings-efficiency-heading = Design efficiency
findings-unchecked-heading = Not checked
findings-warnings-heading = About the input
findings-model = The model
findings-explode = Explode
findings-show-all = Show all
finding-line-overruled = Overruled: { $reason }
finding-line-measured = Measured: { $measurement }.
finding-line-remedy = Remedy: { $remedy } { $saving }
finding-line-names =
    { $more ->
        [0] { $label }: { JOIN($names, ", ") }
       *[other] { $label }: { JOIN($names, ", ") } and { $more } more
    }
findings-line-total = { $name }: { $tally }, judged for { $shop }
findings-line-held-back =
    { $count ->
        [one] Not printed: { $count } finding of { JOIN($rules, ", ") }. Add --all.
       *[other] Not printed: { $count } findings of { JOIN($rules, ", ") }. Add --all.
    }
findings-line-efficiency = Design efficiency { $figures }.
findings-line-unchecked = Not checked: { $what }
findings-open = Open { $path }
findings-add-output = To see these on the model, add -o DIR.
progress-criticising = criticising
progress-criticising-part = criticising { $part }

## What a revision changed

change-title = From { $old } to { $new }
change-column =
    { $column ->
        [old] Old
        [new] New
       *[change] Change
    }
change-total =
    { $figure ->
        [part_count] Parts
        [fastener_count] Fasteners
        [step_count] Steps
        [turn_overs] Turn-overs
        [setups] Setups
        [seconds] Time (estimated)
       *[cost] Cost (estimated)
    }
change-heading =
    { $subject ->
        [features] Features
        [operations] Operations
        [steps] Steps
       *[parts] Parts
    }{ $count ->
        [0] : no change
       *[other] :
    }
change-kind =
    { $kind ->
        [added] added
        [removed] removed
        [moved] moved
        [renamed] renamed
       *[changed] changed
    }
change-line =
    { $has_detail ->
        [yes] { $count } × { $name }: { $detail }
       *[no] { $count } × { $name }
    }
change-findings = Findings: { $new } new or worse, { $fixed } fixed, { $kept } as before
change-fixed = fixed
change-old-warning = Old revision: { $warning }
change-new-warning = New revision: { $warning }
change-several = { JOIN($entries, ", ") }
change-whole-product = the whole product
change-whole-moved = which is left out of each part's move
change-size = { JOIN($was_mm, " × ") } to { JOIN($now_mm, " × ") } mm
change-volume =
    { $grew ->
        [yes] volume +{ FIXED($volume_mm3, 1) } mm³
       *[no] volume -{ FIXED($volume_mm3, 1) } mm³
    }
change-reshaped = reshaped at the same volume
change-moved = by { $distance }
change-turned = turned in place
change-renamed = was { $was }
change-tools = { $now }, was { $was }
change-by-hand = by hand
change-part-count = brings in { $now } parts, was { $was }
change-side = comes from another side
change-way-up = done another way up
# $check and $verdict are as plan.json has them.
change-check = the { $check } check is now: { $verdict }
change-feature =
    { COUNT($traits) ->
        [0] { $kind }
       *[other] { JOIN($traits, " ") } { $kind }
    }{ COUNT($sizes) ->
        [0] { "" }
       *[other] { " " }({ JOIN($sizes, ", ") })
    }
# $name is the size's key in the output of `features`.
change-feature-size = { $name } { $value }
