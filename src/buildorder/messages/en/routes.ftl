## Route sheet: headings

routesheet-op = Op
routesheet-operation = Operation
routesheet-machine = Machine
routesheet-tool = Tool
routesheet-speed = Speed
routesheet-feed = Feed
# The depth of cut.
routesheet-cut = Cut
routesheet-time = Time
routesheet-part = Part
routesheet-kind = Kind
routesheet-material = Material
routesheet-stock = Stock
routesheet-shop = Shop
routesheet-estimate = Estimate
routesheet-work = Work
routesheet-why = Why
# Where a tolerance or a revision came from.
routesheet-from = From
routesheet-feature = Feature
routesheet-features = Features
routesheet-form = Form
routesheet-sizes = Sizes, mm
routesheet-reached-from = Reached from
routesheet-tolerance = Tolerance
routesheet-tolerances = Tolerances
routesheet-checked-with = Checked with
routesheet-from-library = From the library
routesheet-difference = Difference
routesheet-here = Here
routesheet-in-stored = In the stored route
routesheet-flat = Flat pattern
routesheet-bend = Bend
routesheet-bend-order = Order
routesheet-bend-angle = Angle
routesheet-bend-radius = Inside radius
routesheet-bend-allowance = Allowance
routesheet-cut-list = Cut list
# How many lengths of wood.
routesheet-lengths = Lengths
routesheet-cut-each-into = Cut each into
routesheet-left-over = Left over

## Route sheet: figures

routesheet-series = { JOIN($entries, ", ") }
routesheet-box = { JOIN($sides_mm, " × ") } mm
routesheet-length = { $length_mm } mm
routesheet-fine-length = { FIXED($length_mm, 2) } mm
routesheet-amount = { FIXED($amount, 2) }
routesheet-rpm = { FIXED($rpm, 0) } rpm
routesheet-surface-speed = { FIXED($speed_m_per_min, 0) } m/min
routesheet-feed-per-minute = { FIXED($feed_mm_per_min, 0) } mm/min
routesheet-feed-per-turn = { $feed_mm } mm/rev
# $count is 2 or more, here and in the next.
routesheet-passes = { $count } passes
routesheet-pecks = { $count } pecks
routesheet-at-work = { $time } at work
routesheet-size =
    { $name ->
        [angle] angle
        [area] area
        [columns] columns
        [corner_radius] corner radius
        [count] count
        [counterbore_depth] counterbore depth
        [counterbore_diameter] counterbore diameter
        [countersink_angle] countersink angle
        [countersink_diameter] countersink diameter
        [depth] depth
        [diameter] diameter
        [floor_radius] floor radius
        [inner_diameter] inner diameter
        [length] length
        [minor_diameter] minor diameter
        [perimeter] perimeter
        [pitch] pitch
        [radius] radius
        [row_pitch] row pitch
        [rows] rows
        [thickness] thickness
        [width] width
       *[other] { $name }
    } { ROUND($value, 2) }
routesheet-axis = { $sign }{ $axis }
routesheet-direction = ({ JOIN($parts, ", ") })
routesheet-directions =
    { $together ->
        [yes] { JOIN($directions, " and ") }
       *[no] { JOIN($directions, " ") }
    }
routesheet-from-nowhere = nowhere
routesheet-faces =
    { $more ->
        [0] { JOIN($faces, " ") }
       *[other] { JOIN($faces, " ") } and { $more } more
    }

## Route sheet: the page

routesheet-title = { $name }: route sheet
routesheet-kind-name =
    { $kind ->
        [milled] milled
        [turned] turned
        [sheet] sheet
        [wooden] wooden
       *[other] { $kind }
    }
routesheet-part-facts = { CAPITAL($kind) }, { $size }, in { $material }
routesheet-stock-facts = { $stock }; { $mass_kg } kg, { $cost }
routesheet-shop-facts = { $shop }, for a lot of { $lot }; general tolerance { $tolerance }
routesheet-estimate-facts =
    { $time } and { $cost } a piece, in { $setups ->
        [one] 1 setup
       *[other] { $setups } setups
    }
# $follows: the route starts from a stored one.
routesheet-order =
    { $proved ->
        [yes] The order of these operations is proved the cheapest.
       *[no] { $follows ->
            [yes] The order of these operations is not proved the cheapest.
           *[no] The order of these operations is the best that was found.
        }
    }
routesheet-cut-short = The time limit cut the search for that order short (--time-limit).
routesheet-incomplete = This route is incomplete. The shop cannot make:
routesheet-unmade = { $feature }: { $reason }
routesheet-check = Check:
routesheet-setup = Setup { $number }: { $machine }
routesheet-no-setup = Bench and outside work
routesheet-station = station
routesheet-bench = bench
routesheet-rejected = Not { $choice }
routesheet-picture = The part
routesheet-picture-turned = The part, turned over
routesheet-picture-setup = The part in setup { $number }
routesheet-picture-unmade = Orange: not made
routesheet-picture-concerned = Orange: the faces concerned.
# $setup says how the work lies. Nothing of the part is $worked where its stock is sawn.
routesheet-picture-key =
    { $worked ->
        [yes] { CAPITAL($setup) }. Orange: worked here.
       *[no] { CAPITAL($setup) }, and the part that it is for.
    }{ $located ->
        [yes] { " " }Blue: located on.
       *[no] { "" }
    }
routesheet-datum = Datum { $name }
routesheet-datum-faces =
    { COUNT($faces) ->
        [0] tied to no face
       *[other] face { JOIN($faces, ", ") } of the file
    }
routesheet-pattern = pattern
routesheet-pattern-kind =
    { $kind ->
        [line] line
        [circle] circle
       *[grid] grid
    }
routesheet-flat-facts = { FIXED($length_mm, 2) } × { FIXED($width_mm, 2) } mm, with a K-factor of { $k_factor }; also in flat.dxf
routesheet-bend-way =
    { $up ->
        [yes] { $bend }, up
       *[no] { $bend }, down
    }
routesheet-cut-list-scope = for the whole lot, with the saw's kerf
routesheet-sticks = { $count } × { $length_mm } mm
routesheet-pieces = { $count } × { $name } at { $length_mm } mm

## Route sheet: a route that starts from a stored one

routesheet-variant = { $part }, revision { $revision }; likeness { FIXED($likeness, 2) }
routesheet-variant-estimates = That part's route takes { $stored }. Planned afresh, this part would take { $time } and { $cost }.
routesheet-no-difference = The stock and the operations are the same.
routesheet-edit =
    { $noted ->
        [yes] { $edit } ({ $note })
       *[no] { $edit }
    }
routesheet-edit-outcome =
    { $kept ->
        [yes] Edit kept:
       *[no] Edit not kept:
    }
routesheet-edit-line =
    { $kept ->
        [yes] Edit kept: { $edit }
       *[no] Edit NOT kept: { $edit }
    }
routesheet-difference-kind =
    { $kind ->
        [added] added
        [removed] removed
       *[changed] changed
    }
routesheet-difference-line =
    { $kind ->
        [added] + { $now }
        [removed] - ({ $earlier }) { $was }
       *[changed] ~ { $now } (was { $was })
    }

## Route sheet: in a terminal

routesheet-summary =
    { $name }: a { $kind } part in { $material }, { $setups ->
        [one] 1 setup
       *[other] { $setups } setups
    }{ $complete ->
        [yes] { "" }
       *[no] , INCOMPLETE
    }
routesheet-summary-stock = Stock: { $stock }, { $mass_kg } kg, { $cost }
routesheet-summary-estimate =
    Estimate for one piece in a lot of { $lot }: { $time } and { $cost } in { $shop } ({ $proved ->
        [yes] the order is proved the cheapest
       *[no] { $follows ->
            [yes] it follows a stored route, and is not proved the cheapest
           *[no] the order is the best found
        }
    })
routesheet-summary-stick = Cut list: { $count } × { $stock }, { $pieces } from each, leaving { $offcut_mm } mm
routesheet-summary-variant = Started from { $part }, revision { $revision } (likeness { FIXED($likeness, 2) }). Planned afresh, this part would take { $time } and { $cost }.
routesheet-summary-differences = What differs from that route:
routesheet-summary-unmade = Not made: { $feature }: { $reason }
routesheet-summary-assumed = Assumed: { $assumption }
routesheet-summary-why-kind = Kind: { $why }
routesheet-summary-why-stock = Stock: { $why }
routesheet-open = Open { $path }

## Route sheet: the workbook
## No two columns of the operations, no two sheets and no two rows of the summary may have the same heading.

workbook-operations = Operations
workbook-summary = Summary
workbook-setups = Setups
workbook-setup = Setup
workbook-speed = Speed, m/min
workbook-spindle = Spindle, rpm
workbook-feed-per-turn = Feed, mm/rev
workbook-feed-per-minute = Feed, mm/min
workbook-depth = Depth of cut, mm
workbook-passes = Passes
workbook-coolant = Coolant
workbook-cutting-time = Cutting, s
workbook-time = Time, s (estimate)
workbook-cost = Cost, { $currency } (estimate)
workbook-removed = Removed, mm³
workbook-lot = Lot
workbook-stock-cost = Stock, { $currency }
workbook-basis = Basis
workbook-not-made = Not made
workbook-warning = Warning
workbook-assumed = Assumed
workbook-held-in = Held in
workbook-located = Located
workbook-in-stored = In { $part }, revision { $revision }
workbook-edit =
    { $kept ->
        [yes] edit kept
       *[no] edit not kept
    }
workbook-gauge = Gauge
workbook-each-length = Each, mm
workbook-cut-into = Cut into, mm
workbook-left = Left, mm

## The page of a whole product

making-title = { $name }: from raw stock
making-heading = { $name }, from raw stock
making-shop = { $shop }, for a lot of { $lot }
making-estimate = { $time } and { $cost } a product, without its bought parts
making-basis = The sum of the route sheets and the assembly plan, done one after another. Each route sheet gives its basis.
making-incomplete = This plan is incomplete. The shop cannot make:
making-order = Order of work
making-made = Made
making-bought = Bought
making-item = Item
making-quantity = In each product
making-stock = Stock for one

## Library: what is stored of a part

library-origin-generated = generated
library-origin-runner-up = generated, without the { $machine }
library-origin-edited = edited by hand, in { $file }
library-origin-adapted = adapted from revision { $revision }
library-origin-changed = changed: { $change }
library-gap-no-materials = It has no route, as the shop { $shop } lists no materials.
library-gap-bought = It has no route, and is taken to be bought: { $reason }.
library-gap-unrecognised =
    { $faces ->
        [one] 1 of its faces fits no feature, and does not count in its code.
       *[other] { $faces } of its faces fit no feature, and do not count in its code.
    }
# $why is one of the next three, or the cause of an error in reading the file.
library-gap-inexact = { CAPITAL($why) }. Features were not recognised, so it has no route, most of its code is open, and only its shape is compared.
library-inexact-mesh = it is only a mesh
library-inexact-several-bodies = it is of several bodies
library-inexact-no-solid = the file holds no exact solid for it
library-digit-unknown = not known
library-digit-no-value = no value fits
library-digit-no-table = no table applies under { $digits }
library-attribute-unknown = { $attribute } is not known

## Library: warnings and notes

library-progress-routing = routing { $part }
library-progress-trying = trying { $part } on the route of { $like }
library-no-edit = { $file } is as the planner writes it: no edit was found.
library-not-made = { $part }: not made: { $feature }: { $reason }
library-edit-lost = An edit of { $part } is not kept: { $edit }: { $why }.
library-edit-gives-way = it gives way to the route of { $part }
library-stock-rewritten = The stock was rewritten as '{ $written }'; times and costs are for { $planned }.
library-stock-by-hand = Written by hand.
library-stock-not-kept = { $why } Only its mass is priced.
library-planned-afresh = No part of this kind in the library has a route and a likeness of { $likeness } or more, so this one is planned afresh (--like).
library-other-shop = The route of { $part } is for the shop { $stored }, not { $shop }.
library-similar-meshes = Where either part is only a mesh, shape and size are compared, and features are not.
library-refusal-material = the shop has no { $material }
library-refusal-unmade =
    { $more ->
        [0] { $feature } could not be made: { $reason }
       *[other] { $feature } could not be made: { $reason } (and { $more } more)
    }
library-change = { JOIN($clauses, ", ") }
library-machine = the { $machine }
library-change-without = without { $machines }
library-change-using = using the { $machine }
library-change-shop = in the shop { $shop }
library-change-following = following { $part }

## Library: in a terminal

library-added =
    { $outcome ->
        [new] { $name } is stored in { $library }
        [revised] { $name } is stored as a new revision in { $library }
        [updated] { $name } is the same design, and its plans or attributes are updated in { $library }
       *[unchanged] { $name } is already in { $library }
    }
library-added-briefly = { $outcome }: { $gist }
library-added-in-full = { $outcome }.
library-outcome =
    { $outcome ->
        [new] new
        [revised] revised
        [updated] updated
       *[unchanged] unchanged
    }
library-distinct-parts =
    { $count ->
        [one] 1 distinct part
       *[other] { $count } distinct parts
    }
library-record =
    { $kind ->
        [product] { $name }, revision { $revision }: a product of { $size }
       *[part] { $name }, revision { $revision }: a part of { $size }
    }
library-code = { CAPITAL($scheme) } code { $code }:
library-material-assumed = No material was given, so its routes assume { $material } (--material).
library-own-attributes = Your attributes: { JOIN($attributes, ", ") }
library-plan-origin =
    { $complete ->
        [yes] { $origin }
       *[no] { $origin }, INCOMPLETE
    }
library-plans = Plans, with estimates:
library-hand-edits = Edits by hand:
library-revisions = Revisions:
library-parts = Parts:
library-used-in = Used in:
library-name = Name
library-revision = Rev
library-quantity = Qty
library-date = Added
library-note = Note
library-digit = Digit
library-means = Means
library-because = Because
library-rank = Rank
library-routing = Routing
library-cost = Cost
library-origin = Origin
library-families =
    { $by ->
        [shape] Shape families
       *[routing] Routing families
    }: { $shared } of two or more parts, and { $alone ->
        [one] 1 part
       *[other] { $alone } parts
    } alone
library-more-members = and { $count } more
library-needless =
    Like parts with needlessly different routes: { $count ->
        [0] none found
       *[other] { $count }
    }
library-odd-route = { $part } goes { $routing }
library-usual-route = It can go { $routing }, as { $like } does: { $shift }
library-shift = { $time_before } to { $time }, { FIXED($cost_before, 2) } to { $cost } (estimates)
library-change-hint = `library change --like NAME` previews a family on one route.
library-needed =
    { $count ->
        [one] 1 other part could not follow the usual route of its family (--json).
       *[other] { $count } other parts could not follow the usual route of their family (--json).
    }
library-unchecked =
    { $count ->
        [one] 1 odd route not checked (--trials).
       *[other] { $count } odd routes not checked (--trials).
    }
library-changed =
    { $applied ->
        [yes] Applied
       *[no] Preview
    }, { $change }: { $count } of { $of ->
        [one] 1 route
       *[other] { $of } routes
    } changed
library-rerouted = { $part }: { $routing } (was { $was }); { $shift }
library-left-alone = { $part }: LEFT AS IT IS: { $refusal }
library-check = Check: { $note }
library-more-differences = and { $count } more (--json)
library-old-routes-stay = The old routes stay, one rank lower.
library-nothing-stored = Nothing is stored without --apply.
library-removed = { $name } is removed.
library-scheme-stored =
    The scheme { $name } is stored, and codes { $parts ->
        [one] 1 part
       *[other] { $parts } parts
    }. Search with `library find --scheme`.

## Critics of a made part (DFM)
## What was found starts with a small letter, as it goes into one of the first two. A remedy stands alone.

dfm-alone = { CAPITAL($words) }
dfm-of-part = { $part }: { $words }
dfm-subject-part = The part
dfm-subject-round = Ø{ ROUND($diameter_mm, 2) } { $kind }
dfm-the-part = the part
dfm-the-edge = the edge
dfm-measure-deflection = deflection
dfm-measure-depth = depth
dfm-measure-diameter = diameter
dfm-measure-length = length
dfm-measure-side = side
dfm-measure-thickness = thickness
dfm-measure-tolerance = tolerance
dfm-measure-wall = wall
dfm-measure-width = width
dfm-unchecked-stress = How far the vice and the cutter bend a part: add --stress.
dfm-unchecked-bending = How far { $part } bends: { $cause }. { $remedy }.
dfm-unchecked-faces =
    { $count ->
        [one] 1 face of { $part } that fits no feature.
       *[other] { $count } faces of { $part } that fit no feature.
    }
dfm-unmade = the shop cannot make { $feature }: { $reason }.
dfm-unmade-remedy = Redraw it, or have that work done outside.
dfm-no-cutter = the shop has no cutter for { $feature }: { $reason }.
dfm-eroded = no cutter is fine or long enough for { $features }, which is spark eroded.
dfm-widen = Make it wider or shallower, or give it a stocked cutter's size.
dfm-widen-to =
    { $tool ->
        [drill] Widen it to { $size_mm } mm, the shop's smallest drill.
       *[end_mill] Widen it to { $size_mm } mm, the shop's smallest end mill.
    }
dfm-too-large = the part is { JOIN($sides_mm, " × ") } mm: { $reason }.
dfm-too-large-remedy = Make it smaller; or split it, or have it made outside.
dfm-too-large-room = Make it within { JOIN($sides_mm, " × ") } mm, stock included; or split it, or have it made outside.
dfm-too-tight = on { $feature }, { $reason }.
dfm-too-tight-remedy = Widen it if the function allows; or have it finished outside.
dfm-too-tight-widen = Widen it to { ROUND($tolerance_mm, 4) } mm or more if the function allows; or have it finished outside.
dfm-hidden = { $feature }: { $reason }.
dfm-hidden-remedy = Open it to one side, or split the part there.
dfm-overhung = { $feature } is not reached from any direction that the part's faces suggest.
dfm-overhung-remedy = Remove the overhang; or plan for a tilted setup, a five-axis mill or an undercutting tool.
dfm-sharp-corners =
    { $eroded ->
        [yes] no cutter clears the inside corners of { $features }, so they are spark eroded.
       *[no] no cutter clears the inside corners of { $features }, so they are cut on the slotter.
    }
dfm-sharp-corners-remedy = Give them a radius.
dfm-sharp-corners-radius = Give them a radius of { $radius_mm } mm or more, for the Ø{ $diameter_mm } end mill.
dfm-ground = what is asked of { $features } takes grinding.
dfm-ground-remedy = Ease the tolerance or finish, if its function allows.
dfm-deep-hole = { $hole } is { $depth } deep at Ø{ $diameter_mm }: a drill wanders, and clogs.
dfm-deep-hole-remedy = Open it to Ø{ FIXED($diameter_mm, 1) }, or counterbore all but { $depth } of it.
dfm-off-size-hole =
    no stocked { $tool ->
        [reamer] reamer
       *[drill] drill
    } is Ø{ ROUND($diameter_mm, 3) }, so { $slow ->
        [yes] it has to be bored or milled
       *[no] it will not come out as drawn
    }: the nearest is { $miss } off.
dfm-off-size-hole-remedy =
    { $tool ->
        [reamer] Make it Ø{ $diameter_mm }, for which the reamer is stocked.
       *[drill] Make it Ø{ $diameter_mm }, for which the drill is stocked.
    }
dfm-off-size-stock =
    { $round ->
        [yes] a diameter
       *[no] a thickness
    } of { $size_mm } mm just misses the { $kept_mm } mm { $form ->
        [round] round
        [square] square
       *[plate] plate
    }, and takes { $taken_mm } mm.
dfm-off-size-stock-remedy =
    { $raw ->
        [yes] Make it { $size_mm } mm, with that surface left as it comes.
       *[no] Make it { $size_mm } mm.
    }
dfm-off-gauge = the shop stocks no { $material } sheet of { ROUND($thickness_mm, 3) } mm.
dfm-off-gauge-remedy = Draw it for { $thickness_mm } mm, which is stocked.
dfm-near-edge = { $hole } (Ø{ $diameter_mm }) leaves only { $wall } of wall to { $beside }.
dfm-near-edge-remedy = Move it { $distance } further off, or make it smaller: so thin a wall bulges or breaks out.
dfm-thin-wall = a wall of { $feature } is { $wall } thick: it will chatter and bend.
dfm-thin-wall-remedy = Thicken it to { $wall }.
dfm-slender = the part is { $length } long at Ø{ $diameter_mm }: it springs away from the tool.
dfm-slender-remedy = Thicken it to Ø{ FIXED($diameter_mm, 1) }, or make it of drawn bar that needs no turning.
dfm-no-fixture =
    { COUNT($setups) ->
        [one] no fixture of the shop holds the part in setup { $setups }.
       *[other] no fixture of the shop holds the part in setups { $setups }.
    }
dfm-no-fixture-remedy = Add flats or lugs to clamp by.
dfm-no-grip = the part has no two flat, parallel sides for a vice, once it is off its stock.
dfm-no-grip-remedy = Add two flats, or plan for shaped jaws or a fixture, which the route does not price.
dfm-squeezed = a vice at { $force_n } N squeezes the part by { $deflection } (estimated).
dfm-squeezed-remedy = Add a web across it, or clamp with under { FIXED($force_n, 0) } N.
dfm-bent = a cutting force of { $force_n } N bends the part by { $deflection } (estimated).
dfm-bent-remedy = Thicken or rib it there, or cut with under { FIXED($force_n, 0) } N.
