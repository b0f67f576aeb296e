## Features

# $kind and $trait are fixed words. Any that is not listed is shown as it is.
feature-kind =
    { $kind ->
        [face] face
        [hole] hole
        [pocket] pocket
        [slot] slot
        [step] step
        [passage] passage
        [boss] boss
        [groove] groove
        [chamfer] chamfer
        [fillet] fillet
        [contour] contour
        [surface] surface
        [thread] thread
        [engraving] engraving
        [diameter] diameter
        [shoulder] shoulder
        [taper] taper
        [flat] flat
        [flange] flange
        [bend] bend
        [edge] edge
        [teeth] teeth
       *[other] { $kind }
    }
feature-trait =
    { $trait ->
        [through] through
        [blind] blind
        [counterbored] counterbored
        [countersunk] countersunk
        [flat-bottomed] flat-bottomed
        [grooved] grooved
        [conical] conical
        [chamfered] chamfered
        [rectangular] rectangular
        [triangular] triangular
        [hexagonal] hexagonal
        [two-sided] two-sided
        [slanted] slanted
        [round] round
        [round-ended] round-ended
        [rounded] rounded
        [obround] obround
        [open] open
        [sideways] sideways
        [keyway] keyway
        [ring] ring
        [turned] turned
        [cut] cut
        [undercut] undercut
        [internal] internal
        [external] external
        [inner] inner
        [outer] outer
        [face] face
        [slot] slot
        [step] step
        [pocket] pocket
        [passage] passage
       *[other] { $trait }
    }
feature-one = { $kind } { $number }
feature-several =
    { $kind ->
        [face] faces
        [hole] holes
        [pocket] pockets
        [slot] slots
        [step] steps
        [passage] passages
        [boss] bosses
        [groove] grooves
        [chamfer] chamfers
        [fillet] fillets
        [contour] contours
        [surface] surfaces
        [thread] threads
        [engraving] engravings
        [diameter] diameters
        [shoulder] shoulders
        [taper] tapers
        [flat] flats
        [flange] flanges
        [bend] bends
        [edge] edges
        [teeth] teeth
       *[other] { $kind }
    } { JOIN($numbers, ", ") }
feature-run = { $first }–{ $last }
feature-groups = { JOIN($groups, "; ") }
form-milled = It is neither of one thickness nor mostly of revolution.
form-sheet = It is { $thickness_mm } mm thick throughout.
form-turned = Its outline is round, and { $percent }% of its outside is of revolution about one axis.
form-wooden =
    { $is_round ->
        [yes] It is of { $material }, and round.
       *[no] It is of { $material }, and not round.
    }
features-summary =
    { $count ->
        [one] { $name }: a { $form } part, { $size }, with 1 feature. { $why }
       *[other] { $name }: a { $form } part, { $size }, with { $count } features. { $why }
    }
features-heading =
    { $column ->
        [feature] Feature
        [form] Form
        [sizes] Sizes, mm
        [directions] Reached from
       *[faces] Faces
    }
features-pattern =
    { $kind ->
        [line] On a line ({ $sizes }): { JOIN($features, ", ") }
        [circle] On a circle ({ $sizes }): { JOIN($features, ", ") }
       *[grid] On a grid ({ $sizes }): { JOIN($features, ", ") }
    }
features-unrecognised = Faces that fit no feature: { $faces }

## Routes: notes
## Sizes in a route are written as on a drawing: in millimetres, with no unit and no separator of thousands.

route-progress = planning
route-basis = Times and costs are estimates for one piece: cutting by formula from the rules' speeds and feeds, handling and rates from the shop file, and stock by mass. Programming, tool wear, scrap and waiting are not counted.
route-default-shop = No shop was given, so the built-in { $shop } is used (--shop).
route-default-material = No material was given, so { $material } is assumed (--material).
route-material-unstated = No material is stated, so { $material } is assumed.
route-shop-cannot-machine = The project's shop has no materials to machine, so the built-in { $shop } is used.
route-side-file-found = The side file { $file } was found beside the model, and is used.
route-general-tolerance = Sizes with no tolerance of their own are held to { $standard }.
route-guessed-thread = { $count } × Ø{ $diameter_mm } for { $thread }
route-guessed-threads = Holes of a tap drill's size are taken to be tapped ({ JOIN($guesses, ", ") }). If they are not, say thread = "none" in the side file.
route-blank-bought = The blank is bought sawn, as { $reason }.
route-sparse = { $percent }% of a { $mass_kg } kg block is cut away. A casting or a weldment may be much cheaper.
route-other-gauge = The model is { FIXED($model_mm, 3) } mm thick, and the stocked { $stock_mm } mm sheet is used.
route-pattern-is-partial = The flat pattern holds only what is cut with the outline, and not what is drilled or milled after.
route-short-flange = The flange beyond { $bend } is too short to span the usual die, and needs a narrower one.
route-planed = The { $stock } is taken to come planed, at { $width_mm } × { $thickness_mm } mm, as such boards are sold.
route-no-fixture = The shop lists no fixture for some of the setups. The time to make one is not counted.
# $warning is the rules file's own text.
route-script-warning = { $warning } ({ $features }).
route-clauses = { JOIN($entries, "; ") }
route-and-more = { $listed }; and { $count } more
route-equipment =
    { $kind ->
        [mill] mill
        [lathe] lathe
        [drill_press] drill press
        [saw] saw
        [grinder] grinder
        [press_brake] press brake
        [laser] laser
        [shaper] shaper
        [broach] broach
        [edm] edm
        [furnace] furnace
        [sander] sander
        [spot_drill] spot drill
        [drill] drill
        [reamer] reamer
        [tap] tap
        [countersink] countersink
        [counterbore] counterbore
        [boring_bar] boring bar
        [end_mill] end mill
        [face_mill] face mill
        [turning_tool] turning tool
        [parting_tool] parting tool
        [back_spotfacer] back spotfacer
        [ball_mill] ball mill
        [t_slot_cutter] t slot cutter
        [form_cutter] form cutter
        [chamfer_mill] chamfer mill
        [engraver] engraver
        [thread_mill] thread mill
        [grooving_tool] grooving tool
        [threading_tool] threading tool
        [shaping_tool] shaping tool
        [grinding_wheel] grinding wheel
        [hex_key] hex key
       *[other] { $kind }
    }
route-material-group =
    { $group ->
        [aluminium] aluminium
        [steel] steel
        [stainless] stainless
        [cast_iron] cast iron
        [copper] copper
        [titanium] titanium
        [plastic] plastic
        [wood] wood
       *[other] { $group }
    }

## Routes: stock

stock-sides = { NUMBER($length_mm, useGrouping: 0) } × { NUMBER($width_mm, useGrouping: 0) } × { NUMBER($thickness_mm, useGrouping: 0) }
stock-plate = { $sides } mm from { $thickness_mm } mm { $stock }
stock-sawn-block = { $sides } mm block, bought sawn
stock-sized-block = { $sides } mm block, bought to size
stock-board = { $sides } mm from { $stock }
stock-round = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($length_mm, useGrouping: 0) } mm from { $stock }
stock-billet = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($length_mm, useGrouping: 0) } mm billet, bought sawn
stock-bought-rod = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($length_mm, useGrouping: 0) } mm of rod, bought
stock-sheet = { NUMBER($length_mm, useGrouping: 0) } × { NUMBER($width_mm, useGrouping: 0) } mm of { $thickness_mm } mm { $stock }
stock-bought-sheet = { NUMBER($length_mm, useGrouping: 0) } × { NUMBER($width_mm, useGrouping: 0) } mm of { $thickness_mm } mm sheet, bought
stock-rod-section = { $stock }, Ø{ $diameter_mm } mm
stock-board-section = { $stock }, { NUMBER($width_mm, useGrouping: 0) } × { $thickness_mm } mm
stock-thinnest = The thinnest stocked that leaves { $face_mm } mm to face and { $grip_mm } mm to grip.
stock-no-plate = The shop stocks no { $material } of this size, so a sawn block is bought.
stock-no-mill = The shop { $shop } has no mill, so the block is bought at its finished size.
stock-smallest-bar = The smallest stocked bar that cleans up.
stock-no-bar = The shop stocks no { $material } bar of this size.
stock-pattern = The flat pattern, with { $margin_mm } mm all round.
stock-no-sheet = The flat pattern, with { $margin_mm } mm all round. The shop stocks no such { $material } sheet.
stock-same-rod = The part has the rod's diameter.
stock-no-rod = The shop has no such rod, and no lathe to turn one.
stock-least-waste = The board that wastes least, with the grain along the part where it can be.
stock-no-board = The shop stocks no { $material } of this section, so a block is bought at the part's size.

## Routes: setups

setup-up = { $direction } up
setup-end-out = { $direction } end out
setup-stock = stock
setup-sheet = sheet
setup-front-up = front up
setup-back-up = back up
setup-bending = bending
setup-rod-upright = rod upright
setup-rod-level = rod level
setup-datum = { $face } (datum { $datum })
setup-rest = rest on { $seat }
setup-locate = locate against { JOIN($stops, " and ") }
setup-rest-and-locate = rest on { $seat }; locate against { $stops }
setup-raw-stock = rest on the raw stock
setup-finished-faces = true to its finished faces
setup-grip-raw =
    { $is_bar ->
        [yes] grip the bar
       *[no] grip the billet
    }
setup-grip = grip { $feature } (Ø{ NUMBER($diameter_mm, useGrouping: 0) })
setup-grip-largest = grip the largest diameter
setup-mandrel = on a mandrel through { $hole }
setup-turned-axis = true to the turned axis
setup-keep-index = keep the index between setups
setup-cut-edges = locate on the cut edges
setup-back-gauge = locate on the back gauge
setup-rod-axis = true to the rod's axis
setup-length-stop = against a length stop
setup-no-fixture = a fixture to be made
setup-vee-block = { $fixture } with a vee block
# $note is one of those below.
setup-noted = { $fixture }, { $note }
setup-lowest = by the lowest { $depth_mm } mm
setup-risers = on riser blocks; move the clamps to finish the outline
setup-tilted = tilted by { FIXED($degrees, 1) }° on an angle plate
setup-soft-jaws = soft jaws
setup-slender = slender: support it with a centre or a steady
setup-axis-level = axis level
setup-backing-plate = flat, on a backing plate
setup-crane = by crane

## Routes: lines

# $verb is the rules file's own text, such as "Drill". $what is one or more of the work-... entries.
line-cut = { $verb } { $what }
line-holding = { $line } (hold { $tolerances })
line-leaving = { $line }; leave { $allowance_mm } on what is ground
line-set-up = Set up and load
line-fetch = Fetch and clamp
line-turn = Turn the work
line-with-details = { $line }: { JOIN($details, "; ") }
line-take-away = Unclamp, and take the work away
line-deburr = Deburr all edges
line-sand = Sand off splinters
line-wash = Wash and dry
line-brush = Brush off the dust
line-inspect = Inspect { JOIN($tolerances, "; ") }
line-pack = Pack
line-treatment = { CAPITAL($treatment) }, the lot as one load
line-service = { CAPITAL($service) }
line-sent-out = { $work } (sent out, about { $days } days)
# $text is what a person wrote. In the first, it begins with its own space or punctuation.
line-appended = { $line }{ $text }
line-was-written = { $line } (was written: { $text })

## Routes: what a line cuts

work-times = { $count } × { $what }
work-holes =
    { $count ->
        [one] 1 hole
       *[other] { $count } holes
    }
work-hole-through = Ø{ NUMBER($diameter_mm, useGrouping: 0) } through
work-hole-blind = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($depth_mm, useGrouping: 0) } deep
work-hole-shared = Ø{ $diameter_mm } × { NUMBER($depth_mm, useGrouping: 0) } deep, once for { $count } pieces
# $final is the finished hole: "Ø8" or "M8".
work-through-for = Ø{ NUMBER($diameter_mm, useGrouping: 0) } through, for { $final }
work-blind-for = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($depth_mm, useGrouping: 0) } deep, for { $final }
work-hole-cone = the cone of Ø{ NUMBER($diameter_mm, useGrouping: 0) }
work-hole-form = the form of Ø{ NUMBER($diameter_mm, useGrouping: 0) }
work-hole-radius = the R{ $radius_mm } form of Ø{ NUMBER($diameter_mm, useGrouping: 0) }
work-hole-recess = the recess Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { $width_mm } wide
work-countersink = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { $degrees }°
work-as-chamfer = the chamfer { $what }
work-thread-through = { $thread } through
work-thread-blind = { $thread } × { $depth_mm } deep
work-thread-long = { $thread } × { NUMBER($length_mm, useGrouping: 0) } long
work-blank = the blank, { $sides }
work-billet = a billet, Ø{ $diameter_mm } × { NUMBER($length_mm, useGrouping: 0) }
work-faces = { JOIN($faces, " and ") }, taking { $depth_mm }
work-top = the top, taking { $depth_mm }
work-teeth = { $count } teeth on Ø{ NUMBER($diameter_mm, useGrouping: 0) }, { $depth_mm } deep
work-sharp-corners = the sharp corners of { $features }
work-end = the end
work-to-length = to a length of { NUMBER($length_mm, useGrouping: 0) }
work-profile = { JOIN($stretches, ", ") }
work-diameter = Ø{ NUMBER($diameter_mm, useGrouping: 0) } × { NUMBER($length_mm, useGrouping: 0) }
work-radius = R{ NUMBER($radius_mm, useGrouping: 0) }
work-chamfer = chamfer { $length_mm } × { $angle }°
work-taper = taper { NUMBER($length_mm, useGrouping: 0) } × { $angle }°
work-curve = curve to Ø{ NUMBER($diameter_mm, useGrouping: 0) }
work-outline = the outline
work-outline-round-milled = the outline round what is milled
work-rest-of-outside = the rest of the outside
work-groove =
    { $place ->
        [inner] the inner groove Ø{ NUMBER($diameter_mm, useGrouping: 0) }, { $width_mm } wide × { $depth_mm } deep
        [face] the face groove Ø{ NUMBER($diameter_mm, useGrouping: 0) }, { $width_mm } wide × { $depth_mm } deep
       *[outer] the groove Ø{ NUMBER($diameter_mm, useGrouping: 0) }, { $width_mm } wide × { $depth_mm } deep
    }
work-part-off = at { NUMBER($length_mm, useGrouping: 0) } long
work-outline-openings =
    { $count ->
        [one] the outline and 1 opening
       *[other] the outline and { $count } openings
    }
work-bend =
    { $degrees }° { $up ->
        [yes] up
       *[no] down
    }, R{ $radius_mm }, { NUMBER($length_mm, useGrouping: 0) } long; { $punch ->
        [gooseneck] gooseneck
       *[straight] straight
    } punch, { $die_mm } mm die
work-saw-off = off { NUMBER($length_mm, useGrouping: 0) }
work-saw-to-line = to the line of { JOIN($features, ", ") }
work-crosscut = across the grain, at { $face }
work-rip-to-width = along the grain to { NUMBER($size_mm, useGrouping: 0) } wide
work-rip-to-thickness = along the grain to { $size_mm } thick

## Routes: why a line is what it is

# $script, $steps and $why are the rules file's own text.
reason-script = Script '{ $script }': { JOIN($steps, ", ") }
reason-script-as = Script '{ $script }': { JOIN($steps, ", ") } ({ $why })
reason-judged = { $subject }: { JOIN($facts, ", ") }
reason-size =
    { $size ->
        [diameter] diameter { NUMBER($size_mm, useGrouping: 0) } mm
        [depth] depth { NUMBER($size_mm, useGrouping: 0) } mm
        [radius] radius { NUMBER($size_mm, useGrouping: 0) } mm
       *[room] room for a cutter of { NUMBER($size_mm, useGrouping: 0) } mm
    }
reason-grade = IT{ $grade } from { JOIN($of, "; ") }
reason-general-grade = IT{ $grade } from the general tolerance
reason-flag =
    { $flag ->
        [through] through
        [flat_bottom] flat bottom
        [on_lathe] on lathe
        [hardened] hardened
        [sharp] sharp
        [planar] planar
        [enclosed] enclosed
        [keyway] keyway
       *[other] { $flag }
    }
reason-machine = The machine that makes the whole route cheapest
reason-terms = { $machine }: { FIXED($seconds, 1) } s and { $cost }
reason-no-cheaper = { $terms }, but no cheaper once setups are counted
reason-speed = Speed: { $share } of the material's { $speed_m_per_min } m/min
reason-spindle = n = 1000 × { $speed } / (π × { NUMBER($diameter_mm, useGrouping: 0) }) = { $rpm } rpm
reason-held-back = { $spindle }; held back by { $limit }
reason-time = { $spindle }; time = { FIXED($length_mm, 1) } mm / ({ ROUND($feed_mm_per_rev, 5) } mm × { $rpm } rpm) = { FIXED($seconds, 1) } s
reason-piece-times = The shop's times for one piece
reason-lot-times = The shop's times for one piece; the setup is shared by the lot of { NUMBER($lot, useGrouping: 0) }
reason-times = { JOIN($times, ", ") }
reason-handling =
    { $kind ->
        [tool_change] tool change
        [place] place
        [clamp] clamp
        [turn_over] turn over
        [move] move
        [machine_setup] machine setup
       *[other] { $kind }
    } { $seconds } s
reason-side-file = The side file asks for it ({ $key })
reason-shop-time = The shop's time
reason-deburr = { $length_mm } mm of sharp edges at { $speed_mm_per_s } mm/s, and at least the shop's { $least_seconds } s
reason-inspect = Each of { $count } tolerances is checked on every piece, in { $seconds } s
reason-edited = Edited by hand
reason-added = Added by hand
limit-spindle = the spindle's top speed
limit-process = the process's top speed
limit-overhang = the tool's overhang
limit-power = the machine's power
script-rejected = { $script }: { $reason }
script-flag-lacking =
    { $flag ->
        [through] it is blind
        [flat_bottom] it has no flat bottom
        [on_lathe] it is not on a turning axis
        [hardened] it is not hardened
        [sharp] its corners are round
        [planar] it is not one flat face
        [enclosed] it lies open
       *[keyway] it is no keyway
    }
script-flag-present =
    { $flag ->
        [through] it goes through
        [flat_bottom] it has a flat bottom
        [on_lathe] it is on the turning axis
        [hardened] it must hold its tolerance after hardening
        [sharp] its corners are sharp
        [planar] it is one flat face
        [enclosed] it has walls on both sides
       *[keyway] it is a keyway
    }
script-diameter = the diameter is { NUMBER($size_mm, useGrouping: 0) } mm
script-depth = the depth is { NUMBER($size_mm, useGrouping: 0) } mm
script-size-over = { $size }, and it is for up to { NUMBER($most_mm, useGrouping: 0) }
script-size-under = { $size }, and it is for { NUMBER($least_mm, useGrouping: 0) } and more
script-grade = it holds IT{ $held }, and IT{ $wanted } is wanted
script-roughness = it leaves Ra { $left_um } µm, and { $wanted_um } is wanted

## Routes: what cannot be made. Each reason is a clause that follows a colon.

refusal-no-script = no script of the rules makes it ({ $reasons })
refusal-no-scripts = no script of the rules makes it (there is none)
refusal-unsuited = the process '{ $process }' does not suit { $material }
refusal-treatment-unsuited = the process '{ $process }' does not suit { $material }; it is for { JOIN($groups, ", ") }
refusal-not-on-lathe = the process '{ $process }' is not done on a lathe
refusal-only-on-lathe = the process '{ $process }' is not done off the turning axis
refusal-no-machine = the shop has no { JOIN($kinds, " or ") } for the process '{ $process }'
refusal-no-service = the shop has no service for the process '{ $process }'
refusal-no-machine-or-service = the shop has no { $kind } and no service for the process '{ $process }'
refusal-no-tool = the shop has no { $kind } for the { $machine }
refusal-no-tap = the shop has no { $kind } for { $thread }
refusal-no-size = the shop has no { $kind } for { NUMBER($size_mm, useGrouping: 0) } mm
refusal-none-between = the shop has no { $kind } of { $least_mm } to { NUMBER($most_mm, useGrouping: 0) } mm
refusal-none-up-to = the shop has no { $kind } of { NUMBER($most_mm, useGrouping: 0) } mm or less
refusal-no-room = the process '{ $process }' needs { $least_mm } mm of room
refusal-no-reach = no { $kind } of { NUMBER($tool_mm, useGrouping: 0) } mm reaches { NUMBER($depth_mm, useGrouping: 0) } mm deep
refusal-material = the { $machine } does not take { $material }
refusal-too-large = the work is too large for the { $machine }
refusal-too-thick = the { $machine } takes sheet up to { $thickness_mm } mm
refusal-no-fixture = no fixture of the { $machine } holds the work
refusal-accuracy = the { $machine } holds { ROUND($held_mm, 5) } mm, and { $wanted } is wanted
unmade-features = { JOIN($features, ", ") }
unmade-features-and-others = { JOIN($features, ", ") } and others
unmade-unrecognised-faces = unrecognised faces
unmade-flat-pattern = flat pattern
unmade-bends = bends
unmade-routed-but = it is routed, but { $reason }
unmade-tolerance = { JOIN($tolerances, "; ") } cannot be held: { $reason }
unmade-corners = its inside corners: { $reason }
unmade-slopes = its sloping faces: { $reason }
unmade-unrecognised = they fit no feature, so nothing is planned for them
unmade-hole-hidden = no tool can reach it along its axis
unmade-section-hidden = its Ø{ NUMBER($diameter_mm, useGrouping: 0) } section is hidden from both ends, and needs a recessing tool
unmade-undercut = no straight tool can reach it from any direction
unmade-not-from-flat = it cannot be cut from either side of the flat sheet
unmade-closed-ring = it closes a ring, so the part needs a seam before it can be laid flat
unmade-flanges-overlap = two flanges overlap when they are laid flat
unmade-no-bend-order = no order was found in which the part clears a straight or a gooseneck punch and the die

## Tolerances, as a drawing puts them

tolerance-kind =
    { $kind ->
        [diameter] diameter
        [radius] radius
        [size] size
        [distance] distance
        [angle] angle
        [position] position
        [flatness] flatness
        [straightness] straightness
        [roundness] roundness
        [cylindricity] cylindricity
        [parallelism] parallelism
        [perpendicularity] perpendicularity
        [angularity] angularity
        [concentricity] concentricity
        [coaxiality] coaxiality
        [symmetry] symmetry
        [profile] profile
        [line_profile] line profile
        [surface_profile] surface profile
        [circular_runout] circular runout
        [total_runout] total runout
       *[other] { $kind }
    }
tolerance-diameter = Ø{ NUMBER($diameter_mm, useGrouping: 0) }
tolerance-angle = { $degrees }°
tolerance-size = { $kind } { NUMBER($size_mm, useGrouping: 0) }
tolerance-fit = { $size } { $fit }
tolerance-basic = { $size } (basic)
tolerance-no-value = { $size } with no value
tolerance-plus-minus = { $size } ±{ ROUND($deviation, 4) }
tolerance-limits = { $size } { $upper }/{ $lower }
tolerance-deviation =
    { $is_plus ->
        [yes] +{ ROUND($deviation, 4) }
       *[no] { ROUND($deviation, 4) }
    }
tolerance-zone = { $kind } { ROUND($zone_mm, 4) }
tolerance-zone-to = { $kind } { ROUND($zone_mm, 4) } to { JOIN($datums, "|") }
tolerance-bonus-only = { $tolerance } (bonus only)
tolerance-roughness = Ra { $roughness_um } µm
tolerance-fits-undefined = ISO 286 gives no limits for these fits, so they shape no operation: { JOIN($tolerances, "; ") }. State their limits in the side file.
tolerance-no-faces = These tolerances touch no face of the solid, and shape no operation: { JOIN($tolerances, "; ") }.
tolerance-no-values = Some of the model's dimensions have no value that can be read ({ $count }). Check the drawing.
tolerance-datums-unplaced = These datums are tied to no face: { JOIN($datums, ", ") }. Name their faces in the side file.

## Routes that start from a stored one

edit-quote = '{ $text }'
edit-quote-start = '{ $text }...'
edit-machine = { $line } on the { $machine }
edit-bench = { $line } on the bench
edit-changed = { $line }: { JOIN($changes, ", ") }
edit-moved = { $line } moved { $place }
edit-added = { $line } added { $place }
edit-dropped = { $line } dropped
edit-at-start = at the start
edit-after = after { $line }
change-reads = reads '{ $text }'
change-adds = adds '{ $text }'
# One machine or tool in place of another.
change-for = { $now } for { $was }
change-no-machine = no machine
change-no-tool = no tool
change-none = none
change-figure =
    { $figure ->
        [rpm] { NUMBER($now, useGrouping: 0, maximumFractionDigits: 4) } rpm for { NUMBER($was, useGrouping: 0, maximumFractionDigits: 4) }
        [speed_m_per_min] { NUMBER($now, useGrouping: 0, maximumFractionDigits: 4) } m/min for { NUMBER($was, useGrouping: 0, maximumFractionDigits: 4) }
        [feed_mm_per_rev] { NUMBER($now, useGrouping: 0, maximumFractionDigits: 4) } mm/rev for { NUMBER($was, useGrouping: 0, maximumFractionDigits: 4) }
        [feed_mm_per_min] { NUMBER($now, useGrouping: 0, maximumFractionDigits: 4) } mm/min for { NUMBER($was, useGrouping: 0, maximumFractionDigits: 4) }
        [depth_mm] { NUMBER($now, useGrouping: 0, maximumFractionDigits: 4) } mm deep for { NUMBER($was, useGrouping: 0, maximumFractionDigits: 4) }
       *[passes] { $now } passes for { $was }
    }
change-coolant = coolant: { $coolant }
change-time = { FIXED($now_seconds, 1) } s for { FIXED($was_seconds, 1) }
change-cost = costs { FIXED($now, 2) } for { FIXED($was, 2) }
carry-no-operation = this part has no such operation
carry-nothing-to-follow = this part has no such operation for it to follow
carry-no-feature = this part has nothing like { $feature }
carry-no-machine = the shop has no { $machine }
carry-machine-unable = the { $machine } cannot do it for this part
carry-bench = bench
carry-needed = this part needs it to finish or to check a feature
carry-side-file = this part's side file asks for it
carry-out-of-setup = here that would take it out of its setup
carry-would-pass = here it would pass { $line }, which works the same feature
carry-no-room = this part's line leaves no room for it
carry-check-figures = check its figures
carry-check-features = check its features, sizes and time
carry-check-text = check its text
# $left is one or more of the carry-left-... entries.
carry-left-out = left out is { JOIN($left, "; ") }
carry-without = without { $left }
carry-left-figures = the cutting figures, which are for another material
carry-left-depth = the depth and passes
carry-left-tool = the tool, as this part takes a { $tool }
carry-left-machine = the machine, which the planner finds unable
difference-material = material: { $material }
difference-lot = lot: { NUMBER($lot, useGrouping: 0) }
difference-was-lot = { NUMBER($lot, useGrouping: 0) }
difference-stock = stock: { $stock }
difference-line = { $line } [{ JOIN($means, ", ") }]

## A whole product, from raw stock

making-progress = routing { $item }
making-make = Make { $count } × { $item }
making-step = Assemble: step { $first }
making-steps = Assemble: steps { $first } to { $last }
making-stated = The materials and tolerances that are stated beside the model are used.
making-no-solid = the file holds no exact solid for it
making-feature = { $item }, { $feature }
making-warning = { $item }: { $warning }
