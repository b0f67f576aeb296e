### The English catalogue. docs/architecture.md says how to add a language.

## General

locale = en-GB
verbatim = { $text }
list-and = { $entries }
list-or = { OR($entries) }
stage =
    { $stage ->
        [reading] reading
        [loading] loading compiled code
        [contacts] finding contacts
        [fasteners] recognising fasteners
        [disassembly] taking apart
        [ordering] ordering
        [ranking] ranking
        [counting] counting orders
        [saving] saving results for the next run
        [writing] writing
        [replaying] replaying
        [expanding] expanding the graph
        [searching] searching
        [reading_cell] reading the cell
        [simulating] simulating
       *[planning_cell] planning for the cell
    }
stage-headway = { $stage }, { $percent }% done
progress-compiling = compiling (only the first run does this)

## Quantities
## "\u00a0" is a space at which no line breaks.

quantity-number = { ROUND($value, 9) }
quantity-tiny = { ROUND($mantissa, 9) }{ "e" }{ $exponent }
quantity-huge = { FIXED($mantissa, 2) }{ "e" }{ NUMBER($exponent, useGrouping: 0) }
quantity-range = { $lower } to { $upper }
quantity-length = { NUMBER($length_mm, useGrouping: 0) } mm
quantity-side = { NUMBER($side_mm, useGrouping: 0) }
quantity-size = { JOIN($sides, " × ") }{ "\u00a0" }mm
quantity-seconds = { $seconds }{ "\u00a0" }s
quantity-minutes-seconds =
    { $seconds ->
        [0] { $minutes }{ "\u00a0" }min
       *[other] { $minutes }{ "\u00a0" }min { $seconds }{ "\u00a0" }s
    }
quantity-hours-minutes =
    { $minutes ->
        [0] { $hours }{ "\u00a0" }h
       *[other] { $hours }{ "\u00a0" }h { $minutes }{ "\u00a0" }min
    }
quantity-decimal-seconds = { ROUND($seconds, 1) } s
quantity-decimal-minutes = { FIXED($minutes, 1) } min
quantity-decimal-hours = { FIXED($hours, 2) } h
quantity-money = { FIXED($amount, 2) } { $currency }
# The last entry of a list that was cut short.
quantity-others = { $count } others
quantity-orders-exact =
    { $rounded ->
        [yes] { $count } (exact, shown rounded)
       *[no] { $count } (exact)
    }
quantity-orders-bounded = { $bounds } (proved)
quantity-orders-estimated = { $bounds } (proved), about { $estimate } (estimated)

## The assembly instructions: what things are called
## A designer's name is never inflected. Where $plural is yes, $name is standard hardware, and agrees with $count.

# Pieces to fetch. $only is yes if the product has no other like it.
manual-new-pieces =
    { $count ->
        [1]
            { $only ->
                [yes] the { $name }
               *[no] one { $name }
            }
       *[other]
            { $plural ->
                [yes] { $count } { $name }
               *[no] { $count }{ "\u00a0" }× { $name }
            }
    }
# Pieces that already have their inserts, keys and the like.
manual-prepared-pieces =
    { $count ->
        [1]
            { $only ->
                [yes] the prepared { $name }
               *[no] one prepared { $name }
            }
       *[other] { $count }{ "\u00a0" }× prepared { $name }
    }
# Pieces that are on the bench.
manual-placed-pieces =
    { $count ->
        [1] the { $name }
       *[other]
            { $plural ->
                [yes] the { $name }
               *[no] the { $count }{ "\u00a0" }× { $name }
            }
    }
# Parts that have the same name as those that are being added.
manual-already-placed = { $parts } already in place
manual-subassembly = subassembly{ "\u00a0" }{ $letter }
manual-product = product{ "\u00a0" }{ $letter }
# $name is manual-subassembly, and $title is the designer's name for it.
manual-subassemblies =
    { $count ->
        [1]
            { $only ->
                [yes] { $name }
               *[no] one { $name }
            }
       *[other] { $count }{ "\u00a0" }× { $name }
    }{ $titled ->
        [yes] { " " }({ $title })
       *[no] { "" }
    }
# Follows a name that several items share.
manual-item-reference = (item { NUMBER($number, useGrouping: 0) })
manual-step-link = step{ "\u00a0" }{ NUMBER($number, useGrouping: 0) }
manual-kind =
    { $kind ->
        [screw] screw
        [set_screw] set screw
        [nut] nut
        [washer] washer
        [insert] insert
        [pin] pin
        [rivet] rivet
        [t_nut] T-nut
        [bought] bought
        [unit] unit
        [locked] locked
        [supply] supply
       *[part] part
    }
manual-second-tool = a second { $tool }

## The assembly instructions: the sentences of a step

manual-nothing-to-assemble = There is nothing to assemble: { $piece } is one piece.
manual-start =
    { $main ->
        [yes] Start the main assembly with { $piece }. Set it on the bench as shown.
       *[no] Start with { $piece }. Set it on the bench as shown.
    }
manual-start-subassembly =
    { $copies ->
        [1] Build { $subassembly } on its own. Start with { $piece }.
       *[other] Make { $copies } of { $subassembly }. Start each with { $piece }.
    }
manual-prepare =
    { $copies ->
        [1] Prepare { $pieces } before it is fitted.
       *[other] Prepare { $pieces }. For each:
    }
manual-resume-main = Go back to the main assembly.
manual-resume-subassembly = Go back to { $subassembly }.
manual-turn =
    { $turn ->
        [over] Turn the work over
        [quarter] Tip the work a quarter turn
       *[tilt] Tilt the work
    }, { $lies ->
        [top] so that { $part } is on top
        [bottom] so that { $part } is at the bottom
       *[unclear] as shown
    }.
# "Fit 4 M3x12 screws through the lid into the base, and tighten them." $where is manual-where.
# If $listed is yes, a list of manual-place follows; and if $placed is no, that list alone says where the pieces go.
manual-action =
    { $verb ->
        [fix] Fix
        [glue] Glue
        [weld] Weld
        [guide] Guide
        [hold] Hold
        [lay] Lay
        [lower] Lower
        [place] Place
        [press] Press
        [push] Push
        [screw] Screw
        [seat] Seat
        [slide] Slide
        [thread] Thread
       *[fit] Fit
    } { $placed ->
        [yes] { $what } { $where }
       *[no] { $what }
    }{ $tighten ->
        [yes]
            { $count ->
                [1] , and tighten it
               *[other] , and tighten them
            }
       *[no] { "" }
    }{ $listed ->
        [yes] :
       *[no] .
    }
# Where pieces go, and how: "through the lid into the base from below, edge first".
manual-where =
    { $route ->
        [against] against { $target }
        [in] in { $target }
        [into] into { $target }
        [on] on { $target }
        [onto] onto { $target }
        [over] over { $target }
        [through] through { $target }
        [to] to { $target }
        [through_into] through { $passed } into { $target }
        [over_onto] over { $passed } onto { $target }
        [over_against] over { $passed } against { $target }
       *[nowhere] in place as shown
    }{ $side ->
        [below] { " " }from below
        [beside] { " " }from the side
       *[any] { "" }
    }{ $path ->
        [edgewise] , edge first
        [bent] { " " }along the dashed line, in { $moves } straight moves
        [turning] { " " }along the dashed line, turning as shown
       *[straight] { "" }
    }
# For like pieces, of which each rests on the one before.
manual-in-turn = { $where }, one after the other
manual-place = { $count } { $where }
manual-more-places = { $count } more, as shown
manual-place-by-place = Finish one place before the next: { $order }.
# Kinds of fastener, in order. $first may itself be such a pair.
manual-then = { $first }, then { $second }
manual-snap = This is a snap or press fit: { $one } and { $other } must give a little to pass each other.
manual-flexible = Bend or stretch { $parts } as needed. Collisions were not checked.
manual-locked = These pages do not show how to put { $parts } together: see the cover.
# $text is the user's, and may be empty. $of_all is yes if it is about all that the step adds.
manual-remark =
    { $of_all ->
        [yes] { "" }
       *[no] For { $parts }:{ " " }
    }{ $torque_nm ->
        [0] { $text }
       *[other] Tighten to { ROUND($torque_nm, 6) } N·m. { $text }
    }
# An operation of the user's, such as gluing. $note may be empty.
# $what are the screws, and $nuts their nuts or inserts.
manual-implied =
    Fasten with { $what }{ $has_nuts ->
        [yes] { " " }and { $nuts }
       *[no] { "" }
    }, { $where }{ $confirmed ->
        [yes] .
       *[no] { " " }(assumed).
    }
manual-implied-detail =
    { $confirmed ->
        [yes] not in the model
       *[no] assumed: not in the model
    }{ $countersunk ->
        [yes] ; countersunk
       *[no] { "" }
    }
manual-implied-caution =
    { $count ->
        [one] The model lacks a fastener that its holes call for. Its size is assumed: check it before you buy it.
       *[other] The model lacks { $count } fasteners that its holes call for. Their sizes are assumed: check them before you buy them.
    }
manual-stand-up = Stand it upright, as shown.
manual-extra =
    { $timed ->
        [yes] Then: { $name } ({ $time }). { $note }
       *[no] Then: { $name }. { $note }
    }
manual-set-aside =
    { $copies ->
        [1] Set the work aside until { $step }.
       *[other] Set them aside until { $step }.
    }
# $sides are manual-from.
manual-also-free = The way in is also free { $sides }.
manual-from =
    { $side ->
        [above] from above
        [below] from below
       *[beside] from another side
    }

## The assembly instructions: around a step's sentences

manual-step-title = Step { NUMBER($number, useGrouping: 0) } of { NUMBER($total, useGrouping: 0) }
# In small type after the step's number.
manual-of-steps = of { NUMBER($total, useGrouping: 0) }
manual-step-time =
    { $each ->
        [yes] about { $time } each
       *[no] about { $time }
    }
manual-step-time-hint = An estimate
manual-group =
    { $prepared ->
        [yes] Preparation { $letter }
       *[no] Subassembly { $letter }
    }
manual-separate = Product { $letter }
manual-main-assembly = Main assembly
manual-chapter = Chapter { $number }
manual-continued = (continued)
manual-contents = Contents
manual-step-span =
    { $several ->
        [yes] steps { $first } to { $last }
       *[no] step { $first }
    }
manual-make = Make { $count }
manual-made-in = from { $step }
manual-line-hint = Step id: { $step }. Sentence code: { $sentence }
manual-item = Item { NUMBER($number, useGrouping: 0) }
manual-for-each = { $count } for each
manual-tag-locked = locked
manual-tag-assembled = comes assembled
manual-tag-left-out = { $count } left out
manual-why = Why now?
manual-checks = Checks
manual-take-care = { $check }: take care
manual-check-result =
    { $verdict ->
        [passed] { $check }: passed
        [failed] { $check }: failed
       *[not-checked] { $check }: not checked
    }

## The assembly instructions: the cover and the last page

manual-title = { $product }: assembly instructions
manual-eyebrow = Assembly instructions
manual-cover = Cover
manual-piece-count =
    { $count ->
        [one] { $count } piece
       *[other] { $count } pieces
    }
manual-step-count =
    { $count ->
        [one] { $count } step
       *[other] { $count } steps
    }
manual-cautions = Before you start
manual-locked-unit =
    { $explained ->
        [yes] These pages treat the { $count } parts of { $unit } as one piece: { $evidence }.
       *[no] These pages treat the { $count } parts of { $unit } as one piece: no way was found to put them together.
    }
manual-service = These pages put { $part } back after service. To take it out, go through them backwards.
manual-quoted = “{ $text }”
manual-conflict =
    { COUNT($others) ->
        [0] The rule { $rule } was given up: no order was found that keeps it.
       *[other] The rule { $rule } was given up: no order was found that keeps it together with { $others }.
    }
manual-left-out =
    { $reason ->
        [loose] Left out, lying apart from the product: { $pieces }.
        [duplicate] Left out, as the model has a second copy in the same place: { $pieces }.
        [hidden] Left out, as hidden in the model: { $pieces }.
        [alternative] Left out, as other versions of what is built: { $pieces }.
        [support] Break off and throw away the print supports: { $pieces }.
       *[user] Left out, on request: { $pieces }.
    }
manual-several-products = The model holds { $count } products that do not touch. Each is built by itself.
manual-unit-assumed = The model states no unit, so { $unit } was assumed. Check a size against a real part.
manual-time = Estimated time
manual-cost = about { $cost }
manual-shop = shop: { $shop }
manual-time-heading =
    { $heading ->
        [assemble] Placing parts
        [fasten] Fastening
        [tool_change] Tool changes
        [turn_over] Turning the work
       *[setting_up] Setting up
    }
# The heading for an operation of the user's.
manual-time-extra = { CAPITAL($name) }
manual-operation-count =
    { $count ->
        [one] { $count } operation
       *[other] { $count } operations
    }
manual-tools = Tools
manual-no-tools = No step calls for a tool.
manual-parts = Parts
manual-checked = What was checked
manual-nothing-checked = There are no motions to check.
manual-check-title =
    { $check ->
        [collision] Collisions
        [access] Tool and hand access
        [gravity] Gravity
       *[other] { CAPITAL($check) }
    }
manual-check-meaning =
    { $check ->
        [collision] On points sampled from the surfaces, no part goes more than { $tolerance } deeper into another than in the finished model, but for threads and where a page says so.
        [access] A tool, fingers or tweezers reach the part.
       *[gravity] The parts stay put without being held. Where they do not, the page says what to hold.
    }
manual-check-count =
    { $count ->
        [one] { $count } join
       *[other] { $count } joins
    } { $verdict ->
        [passed] passed
        [failed] failed
       *[not-checked] not checked
    }
manual-see-steps = See { $steps }.
# The last entry of a list of steps that was cut short.
manual-more-steps = { $count } more
manual-order = The order
manual-times-are-estimates = Times are estimates from the shop’s standard times, not measurements.
manual-order-proved = By these times, no order of the same joins is quicker (proved).
manual-order-bounded = This is the quickest order found. By these times, no order of the same joins takes less than { $bound }.
manual-order-count = Possible orders: { $orders }.
manual-credit =
    { $sourced ->
        [yes] Planned by buildorder from { $source }.
       *[no] Planned by buildorder.
    }
manual-by = By { $author }
manual-revision = Revision { $revision }
manual-licence = Licence: { $licence }
manual-supplies = Also needed
manual-kit = Lay these out for this chapter.
manual-safety = Safety
manual-signed = Done by
manual-dated = Date
manual-true-size = At true size
manual-true-size-check = Print at 100%. This line must measure 50 mm.
# At the foot of each sheet of a PDF.
manual-sheet-number = Page { $number } of { $total }
manual-translated = The standard sentences were translated by a language model.
manual-done = Done
manual-complete = That completes { $product }.
manual-left-over = No step uses these parts:
manual-none-left-over = No parts should be left over.

## The assembly instructions: controls
## A hint ends with the key that does the same. The keys are the same in every language.

manual-button-parts = All parts
manual-button-find =
    { $has_contents ->
        [yes] Contents
       *[no] Search
    }
manual-button-find-hint = Find a step (/)
manual-button-close = Close
manual-search = Search for a part, a size or a tool
manual-none-found = No step has all these words.
manual-button-print = Print
manual-button-explode = Explode
manual-button-explode-hint = Exploded view (E)
manual-button-ghost = See through
manual-button-ghost-hint = See through the parts in place (X)
manual-button-reset = Reset view
manual-button-reset-hint = Back to the chosen view (R)
manual-button-back = Back
manual-button-back-hint = Back (left arrow)
manual-button-start = Start
manual-button-resume = Continue
manual-button-next = Next
manual-button-next-hint = Next (right arrow)
manual-player =
    { $state ->
        [pause] Pause
        [replay] Replay
       *[play] Play
    }
manual-player-hint = Play or pause (space)
manual-view-hint = The work in 3D. Drag to turn it; scroll or pinch to zoom.
manual-motion-slider = Motion on this page
manual-pages = Pages
manual-page-slider = Page
# The caption of a small picture.
manual-inset =
    { $kind ->
        [turn] Turn the work
        [overview] Where
       *[detail] Close-up
    }
manual-no-3d = This browser cannot draw 3D (WebGL 2), so the pictures are missing. All the steps are below.
manual-no-script = The pictures need JavaScript. All the steps are below.

## The engineer's page beside a published manual

publish-summary = Wrote { $manual }. The engineer's figures and warnings are in { $notes }.
engineering-title = { $product }: notes for the engineer
engineering-purpose = This page is not for the builder. Leave it out when you publish the manual.
engineering-steps = To check in the design

## The bill of materials

bom-column =
    { $column ->
        [item] Item
        [quantity] Quantity
        [name] Name
        [kind] Kind
        [detail] Detail
        [length] Length (mm)
        [width] Width (mm)
        [height] Height (mm)
        [left_out] Left out
        [note] Note
        [role] Role
        [names] Name in the model
        [part_number] Part number
        [material] Material
        [supplier] Supplier
        [price] Price each
       *[ids] Part ids
    }
bom-left-out =
    { $reason ->
        [loose] Left out: it lies apart from the product
        [duplicate] Left out: it is a second copy in the same place
        [hidden] Left out: it is hidden in the model
        [alternative] Left out: it belongs to another version
        [support] Left out: it is a print support
       *[user] Left out: on request
    }
bom-role =
    { $role ->
        [profile] metal profile
        [extrusion] extrusion
        [sheet] sheet
        [timber] timber
        [glazing] panel or glass
        [bought] bought
        [motor] motor
        [bearing] bearing
        [bush] bush
        [magnet] magnet
        [circuit_board] circuit board
        [electrical] electrical
        [retaining_ring] retaining ring
        [flexible] flexible
        [support] print support
        [fastener] fastener
       *[made] made
    }
bom-locked = No way to assemble these parts was found
bom-notes = { JOIN($notes, ". ") }

## The summary of a batch

batch-summary-title = Catalogue
batch-summary-products = Products
batch-summary-shop = Shop
batch-summary-estimates = Times and costs are estimates for one of each, without bought parts. A blank was not worked out.
batch-summary-as-table = The same as a table
batch-summary-tally = { JOIN($counts, ", ") }
batch-summary-status-count =
    { $status ->
        [done] { $count } done
        [incomplete] { $count } incomplete
       *[failed] { $count } failed
    }
batch-summary-status =
    { $status ->
        [done] done
        [incomplete] incomplete
       *[failed] failed
    }
batch-summary-page =
    { $page ->
        [instructions] instructions
        [routes] routes
        [route] route
       *[findings] findings
    }
# On the page.
batch-summary-heading =
    { $column ->
        [name] Product
        [status] Status
        [parts] Parts
        [steps] Steps
        [assembly] Assembly
        [routes] Routes
        [machining] Machining
        [cost] Cost
        [errors] Errors
        [warnings] Warnings
       *[pages] Pages
    }
# In summary.csv.
batch-summary-column =
    { $column ->
        [name] Product
        [status] Status
        [parts] Parts
        [steps] Steps
        [assembly_seconds] Assembly (s, estimated)
        [routes] Routes
        [machining_seconds] Machining (s, estimated)
        [cost] Cost (estimated)
        [currency] Currency
        [errors] Errors
        [warnings] Warnings
        [note] Note
       *[source] Model
    }

## Parts in a sentence

quoted = "{ $text }"
parts-and-more = { $parts }, and { $more } more

## Items of the bill of materials

# $size is a designation, such as M3x12.
item-fastener =
    { $size } { $kind ->
       *[screw] { $count ->
            [one] screw
           *[other] screws
        }
        [set_screw] { $count ->
            [one] set screw
           *[other] set screws
        }
        [nut] { $count ->
            [one] nut
           *[other] nuts
        }
        [t_nut] { $count ->
            [one] T-nut
           *[other] T-nuts
        }
        [washer] { $count ->
            [one] washer
           *[other] washers
        }
        [insert] { $count ->
            [one] insert
           *[other] inserts
        }
        [pin] { $count ->
            [one] pin
           *[other] pins
        }
        [rivet] { $count ->
            [one] rivet
           *[other] rivets
        }
    }
item-cut-length = { $name } ({ $length_mm }{ "\u00a0" }mm)
item-nameless =
    { $count ->
        [one] part
       *[other] parts
    }
item-head =
    { $head ->
        [socket] socket head
        [hex] hex head
        [button] button head
        [pan] pan head
        [countersunk] countersunk head
       *[round] round head
    }
item-drive =
    { $drive ->
       *[hex_socket] hex socket
        [hex] across flats
        [square] square
        [slot] slotted
        [cross] cross recess
        [torx] Torx
    }
item-sized-drive =
    { $drive ->
       *[hex_socket] { $size_mm } mm hex socket
        [hex] { $size_mm } mm across flats
        [square] { $size_mm } mm square
    }
item-detail = { JOIN($details, ", ") }
# Where two items have the same label.
item-numbered = { $label } (item { $number })
item-named =
    { $count ->
        [1] the { $label }
       *[other] each { $label }
    }
item-others = other parts
item-counted = { $count } × { $label }

## Why an item is bought and not made

bought-fastener = it is a fastener
bought-by-name = its name is that of a catalogue item
bought-by-list = the parts list says so
bought-flexible = it is flexible, as a spring, belt or seal is
role-by-constraints = the constraints say so
role-by-name-and-shape = its name says "{ $word }", and its shape agrees
role-ring-in-groove = it is an open ring in a groove
role-print-support = it is named as a support, is too thin to bear anything, and touches only one part
role-bearing-size = it is a ring of the size of bearing { $code }
role-disc-in-pocket = it is a solid disc of a magnet's size, sunk in a pocket
role-made = nothing shows that it is bought or cut from stock
role-by-section =
    { $section ->
       *[sheet] it is flat and thin
        [board] it is flat, and as thick as a wooden board
        [bar] it is a length of solid bar
        [beam] it is long and solid, and as thick as timber
        [hollow] it is a length of tube, angle or channel
        [round_tube] it is a length of round tube
        [slotted] it is a length of slotted extrusion
        [plain_extrusion] it has the section of an extrusion, drawn without its slots
    }
bought-unit =
    { $reason ->
       *[bought] it arrives as one unit
        [user] the constraints make it one unit
        [locked] no way was found to take it apart
    }

## Why a part is taken for a fastener

fastener-by-constraints = the constraints say so
fastener-like-another =
    the same shape as another { $kind ->
       *[screw] screw
        [set_screw] set screw
        [nut] nut
        [washer] washer
        [insert] insert
        [pin] pin
        [rivet] rivet
    }
fastener-two-heads = a head at each end
fastener-head-with-drive =
    a shank under a head with a { $drive ->
       *[hex_socket] hex socket
        [hex] hex
        [square] square
        [slot] slot
        [cross] cross
        [torx] torx
    } drive
fastener-headless-with-drive =
    headless, with a { $drive ->
       *[hex_socket] hex socket
        [square] square
        [slot] slot
        [cross] cross
        [torx] torx
    } drive
fastener-low-head = a low head with no drive, on a shank
fastener-threaded-shank = a threaded shank under a head
fastener-headed-pin = a headed shank, named a pin
fastener-ends-in-nut = a headed shank that ends in a nut
fastener-screw-proportions = a headed shank in a screw's proportions; the model shows no drive
fastener-named-set-screw = a short plain cylinder, named a set screw
fastener-named-pin = a plain cylinder in two parts, named a pin
fastener-sunk-pin = a short plain cylinder, sunk in two parts
fastener-nut-outline =
    { $outline ->
       *[hex] a hex outline round a bore
        [square] a square outline round a bore
    }
fastener-ring-on-screw = a thin ring on a screw
fastener-washer-proportions = a thin ring in a washer's proportions
fastener-named-washer = a thin ring, named a washer
fastener-knurled-bush = a knurled bush
fastener-bush-on-screw = a bush sunk in a part, in which a screw ends
fastener-named-insert = a bush sunk in a part, named an insert
fastener-block-on-screw = a small block at the end of a screw
fastener-named-nut = a small part round a screw, named a nut

## Why a part is taken to bend

flexible-by-name = it is slender, and its name says "{ $word }"
flexible-coil = it is a coil of round wire
flexible-wire = it has the shape of a thin, bent wire
flexible-ring = it is a ring of round section

## The names of units, which arrive as one piece

unit-bearing =
    { $kind ->
       *[ball] ball bearing { $size }
        [roller] roller bearing { $size }
    }
unit-captive-washer = { $size } screw with captive washer
unit-wire = wire
unit-in-insulation = it is a wire in its insulation
unit-locked = { $name } with { $more } more
unit-left-whole =
    { $more ->
        [one] { $name } with its other part
       *[other] { $name } with its { $more } other parts
    }

## Why parts are one unit

unit-by-name = its name says "{ $word }", and none of its { $count } parts is named as a made one
unit-by-list = { $file }, line { $line }, says that it is bought
unit-one-product = one product of { $count } touching bodies, named by a catalogue number
unit-stand-ins = it is named by a catalogue number, and its parts are a vendor's stand-ins
unit-shared-number = it is named by a catalogue number, and its main parts share one number
unit-rolling-elements =
    { $kind ->
       *[ball] { $count } like balls run between two coaxial rings
        [roller] { $count } like rollers run between two coaxial rings
    }
unit-circuit-board =
    { $count ->
        [one] it is a circuit board with one component
       *[other] it is a circuit board with { $count } components
    }
unit-washer-cannot-leave = the washer's bore is smaller than the thread, so it cannot come off
unit-cut-short = the time limit came before these parts were parted; a longer --time-limit may part them
unit-no-way-out = no way out was found for { $parts }, past { $past }
unit-stays-whole = it stays whole while { $part } comes out

## A step's notes for the builder. Parts read "the lid and each foot"

note-no-room-for-tool = No order was found that leaves room for a tool here. Check this in the design.
note-no-room-for-hand = No room was found for fingers or tweezers here. Check this in the design.
note-use-key = A straight driver does not fit: use an L-shaped key.
note-use-spanner = A socket does not fit: use an open spanner from the side.
note-use-tweezers = Fingers do not reach here: use tweezers or a rod.
note-no-room-to-hold =
    { $kind ->
       *[screw] No room was found for a tool to keep the screw from turning.
        [set_screw] No room was found for a tool to keep the set screw from turning.
        [nut] No room was found for a tool to keep the nut from turning.
    }
note-keep-from-turning =
    Keep the { $kind ->
       *[screw] screw
        [set_screw] set screw
        [nut] nut
    } from turning with a second tool{ $has_tool ->
        [yes] { " " }({ $tool }).
       *[no] .
    }
note-e-clip = Push the clip into its groove from the side, until it snaps home.
note-circlip =
    { $on_shaft ->
       *[yes] Spread the ring with circlip pliers, and check that it sits in its groove all round.
        [no] Squeeze the ring with circlip pliers, and check that it sits in its groove all round.
    }
note-nothing-to-thread-into = This is for mounting the product: the model shows no thread for it.
note-lacking-t-nut =
    First put one { $size } T-nut into the slot for each screw{ $confirmed ->
        [yes] .
       *[no] { " " }(assumed).
    }
note-start-t-nut = Start the T-nut by hand, and leave it loose for mounting.
note-left-hand-thread = This is a left-hand thread: turn it anticlockwise to tighten it.
note-insert = In plastic, press the insert in with a hot soldering iron until it is flush, and let it cool.
note-polarity = Check each magnet's polarity first, against the one that it is to attract.
note-press-bearing =
    { $in_housing ->
       *[yes] Press on the bearing's outer ring only.
        [no] Press on the bearing's inner ring only.
    }
note-reach-under = To reach underneath, stand the work on blocks or over the edge of the bench.
note-on-trust = The constraints say that it goes in this way. That is not checked.
note-weld =
    Clamp and tack each piece, check that it is square, and then weld it.{ $stated ->
        [yes] { "" }
       *[no] { " " }The welds are assumed: the model shows no fasteners here.
    }
note-glue = Glue is assumed, as the fit is loose.
note-fix =
    The model does not show how this is fixed. { $stock ->
        [device] Use the screws or clips that its maker supplies.
        [timber] Use wood screws or glue.
        [metal] Bolt or weld it.
        [extrusion] Use corner connectors or end screws, and check that the frame is square.
       *[other] Use screws or glue.
    }
tool-for-bond =
    { $bond ->
       *[weld] welder and clamps
        [glue] glue
    }
implied-evidence =
    { $ends_in ->
        [empty_nut] holes line up with a nut that has no screw
        [empty_insert] holes line up with an insert that has no screw
        [nut_pocket] holes line up with a pocket for a nut
        [insert_hole] holes line up with a hole for an insert
        [tapped_hole] holes line up with a hole that can take a thread
        [slot] a hole lies over a T-slot
        [screw_in_slot] a screw ends in an empty T-slot
       *[through_holes] clearance holes line up
    }
note-clash = In the model, { $part } reaches { FIXED($depth_mm, 1) } mm into { $other }. Check the design.
note-turn-over-drop = As you turn the work, keep { $parts } from falling out.
note-carry-drop = Keep { $parts } from falling off as you carry it.
note-hold-until-tight = Hold { $parts } in place until the joint is tight.
note-hold-until-next = Hold or prop { $parts } until the next parts are on.
note-nothing-holds = Nothing in the model holds { $parts } this way up: hold, glue or clamp it.
# $name is what the shop calls a tool, and $kind the same with _ for each space.
tool-name =
    { $kind ->
        [hex_key] hex key
       *[other] { $name }
    }
tool-sized = { ROUND($size_mm, 4) } mm { $tool }
tool-tweezers = tweezers or a rod
why-free = No later step depends on this one.
why-before =
    { $reason ->
        [rule] Before { $parts }, as the constraints ask.
        [tool] Before { $parts }, which would leave no room for the tool.
       *[path] Before { $parts }, which would be in its way.
        [hand] Before { $parts }, which would leave no room for the hand.
        [secure] Before { $parts }, which is mounted on what this fastens.
        [bare] Before { $parts }, as inserts go into a bare part.
        [rests] Before { $parts }, which rests on it.
        [joint] Before { $parts }, which completes the joint.
    }

## A plan's warnings for the engineer. Parts are named by id

plan-markings-dropped =
    { $count ->
        [one] A surface that only marks a solid is not treated as a part: on { $names }.
       *[other] { $count } surfaces that only mark a solid are not treated as parts: on { $names }.
    }
plan-left-out = Left out, as it lies { FIXED($gap_mm, 0) } mm apart from the product: { $parts }.
plan-floating = Nothing holds { $parts }: the nearest other part, { $nearest }, is { FIXED($gap_mm, 1) } mm away. Is a part missing from the model?
plan-other-design = This model shares few parts with the one that the constraints were last used for, so its parts are numbered afresh. Check each part that is named by its id.
plan-parts-not-remembered = { $file } cannot be written, so parts may get other ids in the next revision.
plan-cut-short = The time limit cut the search short. A longer --time-limit may give a better plan.
plan-ranking-cut-short = The time limit cut short the search for further plans. A longer --time-limit may find more.
plan-unmeasured = The time limit came before the { $count } parts were measured, so there are no steps. Give a longer --time-limit.
plan-hidden = Left out, as the CAD file marks it as hidden: { $parts }. To plan it, show it and export again.
plan-duplicate = Left out, as it is modelled in the same place as { $part }: { $copy }. Delete it from the model.
plan-not-built = Left out, as { $evidence }: { $parts }. To plan it, name it under `build` in the constraints.
plan-misnamed = The screw called '{ $name }' measures { $size }. Check which is meant.
left-out-in-place-of = it stands in the place of { $part }, so only one of them can be used
left-out-version = it is another version of the product with { $part }
left-out-duplicate = it is modelled in the same place as { $part }
left-out-loose = it lies { FIXED($gap_mm, 0) } mm from { $nearest }, the nearest part of the rest
plan-orders-counted = These are the orders of this plan's steps, with the same bases, subassemblies and directions, one step at a time, and like parts told apart.

## The user's rules

rule-place = { $file }, line { $line }
rule-in-place = { $place }: { $rule }
rule-base = start with { $name }
rule-subassembly = { JOIN($names, ", ") } as a subassembly
rule-before = { JOIN($first, ", ") } before { JOIN($then, ", ") }
rule-direction = { JOIN($names, ", ") } from [{ JOIN($side, ", ") }]
rule-kept-order = { $place }: the kept order ({ $cause })
rule-order-not-one-product = its lists do not join into one product
rule-unknown-part = { $place }: no part is called '{ $name }', so that is not used. The nearest valid one is '{ $nearest }'.
rule-part-gone = { $place }: the part '{ $name }' of an earlier revision was not found in this one, so that is not used. Name the part again if it is still there.
list-no-part = { $place }: the model has no part called '{ $name }'. If it is not modelled, add it as a supply.
list-quantity = { $place }: { $listed } of '{ $name }' are listed, and the model has { $found }.
list-lacks = { $file } has no row for { $items }.
rule-no-page = No page takes up '{ $name }', so what is added to its page is not shown.
rule-page-not-joined = Step { $number } cannot be joined to the one before, as the work is turned or changed between them.
rule-no-implied = { $place }: no assumed screw fits this, so it is not used.
rule-unknown-step = { $place }: no step is called '{ $step }', so that wording is not used.
rule-picture-not-shown = { $place }: '{ $name }' { $cause }, so it is not shown.
rule-no-fastener =
    { $part } is planned as a plain part: the constraints call it { $kind ->
       *[screw] a screw
        [set_screw] a set screw
        [nut] a nut
        [washer] a washer
        [insert] an insert
        [pin] a pin
        [rivet] a rivet
    }, but its shape has no { $has_shank ->
        [yes] shank
       *[no] central bore
    }.

## Why an order cannot be followed

forbidden =
    { $cause ->
       *[path] { $part } would run into { $blockers }, and no other straight way in was found
        [tool] no tool would reach { $part } past { $blockers }
        [adrift] { $part } would have nothing to rest on: it touches only { $blockers }
        [rule] another rule of the constraints does not allow { $part } there
    }
forbidden-by-anything = what is there
move-forbidden = { $cause }.
move-out-of-group =
    { $count ->
        [1] { $step } belongs to the group that is built in step { $last }, and must stay in it.
       *[other] { $step } belongs to the group that is built in steps { $first } to { $last }, and must stay in it.
    }

## The command verify

verify-in-step = step { $step }: { $fault }
verify-unknown-part = it names { $name }, which is not a part of the plan
verify-twice = { $part } is fitted twice
verify-too-early = { $part } is fitted before it is put together
verify-not-fitted = no step fits { $parts }
verify-no-path = its path is not two or more poses of four rows of four
verify-not-rigid = its path is not a rigid motion
verify-wrong-end = its path does not end in the finished position
verify-wrong-start = its path does not start clear of the work
verify-collision = { $part } runs into { $other }
verify-no-tool = no tool can reach { $part }
verify-skips-flexible = collisions of { $parts }
verify-skips-trusted = the constraints vouch for its way in, so its collisions are not checked
verify-skips-locked = the inside of the locked unit { $name }
verify-skips-gravity = gravity
verify-summary = { $steps }, { $faults ->
        [one] 1 fault
       *[other] { $faults } faults
    } (on sampled points)
verify-not-checked = Not checked: { JOIN($checks, "; ") }.

## The command next

next-fit = Fit { $fasteners } to { $to }.
next-join =
    { COUNT($fasteners) ->
        [0] Join { $moving } to { $to }.
       *[other] Join { $moving } to { $to }, with { $fasteners }.
    }
next-group = the { $label } with what is on it
next-piece =
    { $copies ->
        [1] the { $label }
       *[other] the { $label } ({ $id })
    }
next-summary =
    { $count ->
        [one] 1 join can be made now
       *[other] { $count } joins can be made now
    }
next-cut-short = { $summary }, and time ran out
next-waiting = Waiting for: { $parts }
next-stuck = No way was found to finish, past what is done, with: { $parts }

## The command trees

trees-cut-short = Time ran out. Allow more, or make the graph smaller with units in --constraints.
trees-locked = No way was found to part { $parts }: they count as one piece.
trees-label =
    { $merged ->
        [yes] Like parts merged
       *[no] Every part distinct
    }
trees-size =
    { $exact ->
        [yes] { $subassemblies }, { $trees } (exact)
       *[no] at least { $subassemblies }, at least { $trees } (time ran out)
    }
trees-count =
    { $count ->
        [one] 1 tree
       *[other] { $count } trees
    }
trees-cheapest = The cheapest takes { FIXED($seconds, 1) } s (estimated, without tool changes and turn-overs):
trees-join = { JOIN($moving, " + ") }  onto  { JOIN($onto, " + ") }

## What the command plan prints

summary-title =
    { $name }: { $count ->
        [one] 1 part
       *[other] { $count } parts
    }, { $complete ->
        [yes] complete
       *[no] INCOMPLETE
    }
summary-label =
    { $row ->
        [constraints] Constraints
        [fasteners] Fasteners
        [bought] Bought whole
       *[steps] Steps
        [time] Time
        [orders] Orders
        [products] Products
        [left_out] Left out
        [locked] Locked
        [conflict] Conflict
        [collision] Collisions
        [access] Access
        [gravity] Gravity
    }
summary-list = { JOIN($entries, ", ") }
summary-fasteners =
    { $count } { $kind ->
       *[screw] { $count ->
            [one] screw
           *[other] screws
        }
        [set_screw] { $count ->
            [one] set screw
           *[other] set screws
        }
        [nut] { $count ->
            [one] nut
           *[other] nuts
        }
        [washer] { $count ->
            [one] washer
           *[other] washers
        }
        [insert] { $count ->
            [one] insert
           *[other] inserts
        }
        [pin] { $count ->
            [one] pin
           *[other] pins
        }
        [rivet] { $count ->
            [one] rivet
           *[other] rivets
        }
    }
summary-no-fasteners = none found
summary-steps =
    { $count ->
        [one] 1 step
       *[other] { $count } steps
    }
summary-joins =
    { $count ->
        [one] 1 join
       *[other] { $count } joins
    }
summary-steps-and-joins = { $steps } ({ $joins })
summary-turn-overs =
    { $count ->
        [one] 1 turn-over
       *[other] { $count } turn-overs
    }
summary-subassemblies =
    { $count ->
        [one] 1 subassembly
       *[other] { $count } subassemblies
    }
summary-time =
    { $proved ->
        [yes] { FIXED($seconds, 1) } s, estimated for { $shop } (proved the least for these joins)
       *[no] { FIXED($seconds, 1) } s, estimated for { $shop } (best found; no order of these joins takes under { FIXED($bound_seconds, 1) } s)
    }
summary-orders = { $count }. { $assumptions }
summary-products = { $count } that do not touch, each planned by itself
summary-locked = { $name }: { $evidence }
summary-conflict =
    { $count ->
        [1] no order was found that keeps this rule, so it is given up:
       *[other] no order was found that keeps all of these rules, so the last is given up:
    }
summary-passed = { $steps } passed
summary-not-checked = { $steps } not checked
summary-failed =
    { $check ->
       *[collision] { $steps } collide
        [access] { $steps } with no room for the tool or hand
        [gravity] { $steps } where something must be held
    }
summary-sampled = { $verdicts } (on sampled points, to { $tolerance_mm } mm)
summary-ranking =
    { $count ->
        [one] 1 plan found
       *[other] { $count } plans found
    }, ranked by time and by ease for the builder:
summary-rank = { FIXED($seconds, 1) } s: on { $base }, { $subassemblies }, { $turn_overs }, { $held } to hold
summary-removal = To free { $part }, take off (best found; the page shows how it all goes back):
summary-removed-group = { $name } with what is on it
summary-with-tool = { $items } ({ $tool })
summary-making = From raw stock, in { $shop }:
summary-making-work = Work
summary-making-time = Time
summary-making-bought = Bought, and not priced: { JOIN($items, ", ") }
summary-making-unmade = Not made: { $feature }: { $reason }
summary-making-total = Estimate for one product in a lot of { $lot }: { $time } and { $cost }
summary-open = Open { $page }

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
        [knurl] knurl
        [emboss] emboss
        [stock] stock
        [end] end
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
        [mitred] mitred
        [straight] straight
        [diamond] diamond
        [printed] printed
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
        [knurl] knurls
        [emboss] embosses
        [stock] stock
        [end] ends
       *[other] { $kind }
    } { JOIN($numbers, ", ") }
feature-run = { $first }–{ $last }
feature-groups = { JOIN($groups, "; ") }
form-milled = It is neither of one thickness nor mostly of revolution.
form-any = Any shape that a cutter reaches can be milled from a block.
form-profile = It is a length of one section.
form-printed = Any shape can be printed.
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
route-default-shop = No shop was given, so the built-in { $shop } is used (--shop).
studio-shop-default = No shop was chosen, so the built-in { $shop } is used. Choose yours in the Shop view.
studio-material-default = No material was given, so { $material } is assumed.
studio-material-by-shape = No material was given. The shape is thin, and has corners or faces that no cutter makes, so it is taken to be printed in { $material }.
route-default-material = No material was given, so { $material } is assumed (--material).
route-shop-cannot-machine = The shop has no machines, so those of the built-in { $shop } are used, with its tools and stock.
route-side-file-found = The side file { $file } was found beside the model, and is used.
route-general-tolerance = Sizes with no tolerance of their own are held to { $standard }.
route-guessed-thread = { $count } × Ø{ $diameter_mm } for { $thread }
route-blank-bought = The blank is bought sawn, as { $reason }.
route-sparse = { $percent }% of a { $mass_kg } kg block is cut away. A casting or a weldment may be much cheaper.
route-other-gauge = The model is { FIXED($model_mm, 3) } mm thick, and the stocked { $stock_mm } mm sheet is used.
route-pattern-is-partial = The flat pattern holds only what is cut with the outline, and not what is drilled or milled after.
route-short-flange = The flange beyond { $bend } is too short to span the usual die, and needs a narrower one.
route-planed = The { $stock } is taken to come planed, at { $width_mm } × { $thickness_mm } mm, as such boards are sold.
route-processes-untried = The time limit came before these processes were compared: { JOIN($kinds, ", ") }. A longer --time-limit may give a cheaper route.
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
        [bull_mill] bull-nose cutter
        [knurling_tool] knurling tool
        [hobber] hobbing machine
        [rolls] bending rolls
        [press] press
        [printer] printer
        [waterjet] waterjet
        [hob] hob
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
route-basis = Times and costs are estimates for one piece: cutting by formula from the rules' speeds and feeds, programming, setups, handling and rates from the shop file, and stock by mass. Tool wear, scrap and waiting are not counted.
route-guessed-threads = These have the sizes at which CAD programs draw threads, and are taken to be tapped or threaded: { JOIN($guesses, ", ") }. If they are not, say thread = "none" in the side file.
route-guessed-nuts = The size of { $features } is that of the hole for a pressed-in { $thread } nut, so one is fitted. If there is none, say thread = "none" in the side file.
route-clinch-hole = A pressed-in { $thread } nut needs a hole of Ø{ $diameter_mm }, which { $features } has not.
route-material-by-shape = No material was given. The shape is thin, and has corners or faces that no cutter makes, so it is taken to be printed in { $material } (--material).
route-material-by-drawing = The drawing { $file } names the material, which is taken to be { $material }.
route-no-material-price = The shop gives no price for { $material }, so the cost leaves the stock out.
route-drawn-solid = The model is solid, but has a tube's round corners. It is taken to be tube with a { $wall_mm } mm wall.
route-odd-section = The section is no usual size. Check that it can be bought.
route-mesh = The part is a mesh, so it can only be printed, and its holes are not checked. For a machining route, export it as STEP.
drawing-on = { $callout } on { $features }
drawing-taken = From the drawing { $file }: { JOIN($entries, "; ") }.
drawing-unplaced = The drawing { $file } also has { JOIN($callouts, ", ") }, which fits no one size in the model. Say where in the side file.
drawing-no-text = The drawing { $file } holds no text, so nothing was taken from it.
drawing-unread = The drawing is not used: { $cause }.
drawing-general = The drawing { $file } gives the general tolerance.

## Routes: questions for the designer

question-thread = { $features } (Ø{ $diameter_mm }) for { OR($threads) }
question-threads = Are these threaded: { JOIN($entries, "; ") }? They are routed plain. Give each a thread, or "none", in the side file.
question-too-thin = The sheet at { $features } is too thin to hold { $turns } turns of { $thread }, so it is not tapped. Is it for a pressed-in nut? If so, give it an insert in the side file.
question-inserts = Do { $features } (Ø{ $diameter_mm }) take heat-set { $thread } inserts? None is fitted. Give them an insert, or thread = "none", in the side file.
question-corners = May the inside corners of { $features } be round? The route leaves them at { $radii }. { $price }
question-narrow = Can { $features } be wider or shallower? No cutter gets in. { $price }
question-erosion = As drawn, spark erosion adds { $cost } a piece (--erode).
question-no-erosion = The shop has no way to make them as drawn.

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
stock-hexagon =
    { $flats_mm } mm hexagon × { NUMBER($length_mm, useGrouping: 0) } mm{ $stocked ->
        [yes] { "" }
       *[no] , bought sawn
    }
stock-same-hexagon = The part has the bar's flats.
stock-section =
    { $section ->
        [tube] { JOIN($sizes_mm, " × ") } tube
        [round_tube] Ø{ JOIN($sizes_mm, " × ") } tube
        [pipe] Ø{ JOIN($sizes_mm, " × ") } pipe
        [angle] { JOIN($sizes_mm, " × ") } angle
        [channel] { JOIN($sizes_mm, " × ") } channel
        [tee] { JOIN($sizes_mm, " × ") } tee
        [beam] { JOIN($sizes_mm, " × ") } beam
        [extrusion] { JOIN($sizes_mm, " × ") } T-slot extrusion
        [flat] { JOIN($sizes_mm, " × ") } flat bar
        [square] { JOIN($sizes_mm, " × ") } square bar
       *[hex] { JOIN($sizes_mm, " × ") } hexagon bar
    }
stock-length = { NUMBER($length_mm, useGrouping: 0) } mm of { $section }
stock-of-material = { $stock }, { $material }
stock-same-section = The part has this section, which is bought by the length.
stock-filament = { $grams } g of { $material } filament
stock-with-supports = Of this, { $grams } g is support.
stock-no-supports = It needs no support this way up.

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
setup-section-level = section level
setup-sawn-end = locate on a sawn end
setup-pressing = pressing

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
line-program = Program the { $machines }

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
work-saw-off = off { NUMBER($length_mm, useGrouping: 0) }
work-saw-to-line = to the line of { JOIN($features, ", ") }
work-crosscut = across the grain, at { $face }
work-rip-to-width = along the grain to { NUMBER($size_mm, useGrouping: 0) } wide
work-rip-to-thickness = along the grain to { $size_mm } thick
work-bend =
    { $degrees }° { $up ->
        [yes] up
       *[no] down
    }, R{ $radius_mm }, { NUMBER($length_mm, useGrouping: 0) } long; { $punch ->
        [gooseneck] gooseneck
        [acute] acute
       *[straight] straight
    } punch, { $die_mm } mm die
work-hem =
    { $gap_mm ->
        [0] the hem, closed
       *[other] the hem, on a { $gap_mm } mm spacer
    }
work-rolled = R{ $radius_mm } through { $degrees }°, { NUMBER($length_mm, useGrouping: 0) } long
work-jog = { $bends } in one stroke, as a jog of { $offset_mm }; offset tool
work-emboss = { $feature }, { $length_mm } × { $width_mm }, { $height_mm } high
work-pressed-nuts =
    { $count ->
        [one] 1 { $thread } nut
       *[other] { $count } { $thread } nuts
    }
work-gear = { $count } teeth of module { $module_mm }, on Ø{ NUMBER($diameter_mm, useGrouping: 0) }
work-knurl =
    Ø{ $diameter_mm } × { $length_mm }, { $pattern ->
        [straight] straight
       *[diamond] diamond
    }
work-fillets = R{ $radius_mm } fillets
work-saw-square = to { NUMBER($length_mm, useGrouping: 0) } long, square
work-mitre = { $end } at { $degrees }° from square; { NUMBER($length_mm, useGrouping: 0) } long over the points
work-print =
    Print { $layers } layers of { $layer_mm }, with { $walls } walls and { $percent }% infill{ $supports ->
        [yes] ; with supports
       *[no] ; no supports
    }{ $brim ->
        [yes] ; with a brim
       *[no] { "" }
    }
work-supports = Break off the supports, and scrape the faces that they held
work-by-hand =
    { $work ->
        [insert] Melt in { $count } × { $size } insert
        [tap] Tap { $count } × { $size } by hand
       *[ream] Ream { $count } × { $size } by hand
    }
work-rest = what is left of { $features }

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
        [floor_fillet] floor fillet
        [gear] gear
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
        [floor_fillet] it is no fillet along a floor
        [gear] it is no involute gear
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
        [floor_fillet] it is a fillet along a floor
        [gear] it is a gear
       *[keyway] it is a keyway
    }
script-diameter = the diameter is { NUMBER($size_mm, useGrouping: 0) } mm
script-depth = the depth is { NUMBER($size_mm, useGrouping: 0) } mm
script-size-over = { $size }, and it is for up to { NUMBER($most_mm, useGrouping: 0) }
script-size-under = { $size }, and it is for { NUMBER($least_mm, useGrouping: 0) } and more
script-grade = it holds IT{ $held }, and IT{ $wanted } is wanted
script-roughness = it leaves Ra { $left_um } µm, and { $wanted_um } is wanted
reason-program = The shop's times for each setup and each operation, shared by a lot of { $lot }
reason-drawing = The drawing asks for it
reason-print = Walls, skins, infill and supports at the shop's speeds; and { $seconds } s to warm up, for a plate of { $count }
reason-by-hand = A usual time at the bench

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
unmade-slopes = its sloping faces: { $reason }
unmade-unrecognised = they fit no feature, so nothing is planned for them
unmade-hole-hidden = no tool can reach it along its axis
unmade-section-hidden = its Ø{ NUMBER($diameter_mm, useGrouping: 0) } section is hidden from both ends, and needs a recessing tool
unmade-undercut = no straight tool can reach it from any direction
unmade-not-from-flat = it cannot be cut from either side of the flat sheet
unmade-closed-ring = it closes a ring, so the part needs a seam before it can be laid flat
unmade-flanges-overlap = two flanges overlap when they are laid flat
unmade-no-bend-order = no order was found in which the part clears a straight or a gooseneck punch and the die
refusal-no-corner = the shop has no bull-nose cutter of R{ $radius_mm }
unmade-open-outline = its outline has { $count } open ends
unmade-stock-tolerance = the section as it is sold does not hold { JOIN($tolerances, "; ") }
unmade-print = the print
unmade-no-way-up = the part fits no printer of the shop, whichever way up it lies
unmade-printed-band = a print holds about { $band_mm } mm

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
making-progress-of = routing { $number } of { $count }: { $item }
making-make = Make { $count } × { $item }
making-step = Assemble: step { $first }
making-steps = Assemble: steps { $first } to { $last }
making-stated = The materials and tolerances that are stated beside the model are used.
making-no-solid = the file holds no exact solid for it
making-out-of-time = the time limit came before it was routed; allow more with --time-limit
making-feature = { $item }, { $feature }
making-warning = { $item }: { $warning }
making-guess =
    { $count ->
        [one] Item { $items }: { $note }
       *[other] Items { JOIN($items, ", ") }: { $note }
    }
making-unknown-material = The shop has no "{ $material }", which the parts list gives.
making-printed-product = No material was given. The product's parts have corners or faces that no cutter makes, or are meshes, so they are taken to be printed in { $material }.
making-welded-product = No material was given. The product is welded, so { $material } is assumed.
making-by-role = No material was given, so { $material } is assumed from what the part is.
bought-stand-in = it is a large, detailed solid, as a motor or a gearbox is drawn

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
        [module] module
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
        [profile] profile
        [printed] printed
        [bought] bought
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
routesheet-along = { $axis } { $size_mm } mm
routesheet-questions = Ask the designer:
routesheet-others = Other processes
routesheet-other = { $kind }, { $cost }
routesheet-other-incomplete = { $kind }, which cannot make all of it
routesheet-other-from = { $other }; cheaper from a lot of { $lot }
routesheet-other-up-to = { $other }; cheaper up to a lot of { $lot }
routesheet-nests = Nests
routesheet-nest-sheet = { $count } × { $thickness_mm } mm { $material }. Pieces: { $pieces }, in { NUMBER($used_mm, useGrouping: 0) } × { NUMBER($width_mm, useGrouping: 0) } mm. Yield: { $percent }%.
routesheet-nest-plate = { $count } × a plate in { $material }. Pieces: { $pieces }.
routesheet-summary-other = Other process: { $other }
routesheet-summary-question = Ask: { $question }
workbook-question = Question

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
## Quotes

quote-title = Quote: { $name }
quote-summary = { $name }, in { $shop }. Items: { JOIN($items, ", ") }. Estimated costs for one:
quote-counted = { $count } { $kind }
quote-kinds = { JOIN($kinds, ", then ") }
quote-quantity = Quantity
quote-price-each = Price each, { $currency }
quote-price = Price in all, { $currency }
quote-lead = Lead time, working days
quote-cost-each = Cost each
quote-cost-at = Cost at { $quantity }
quote-margin = Margin, { $percent }% of the price
quote-margin-percent = Margin, % of the price
quote-cost-kind =
    { $kind ->
        [programming] Programming
        [setups] Setups
        [work] Making
        [material] Material, with waste
        [services] Services
        [bought] Bought parts
        [welding] Welding
       *[assembly] Assembly
    }
quote-prices = Prices
quote-items = Items
quote-notes = Notes
quote-costs = Costs
quote-not-printed = From here on, nothing is printed.
quote-detail = Stock or supplier
quote-none = no price
quote-no-price = give its price in the parts list (--bom)
quote-unpriced = These have no price, and the figures leave them out:
quote-without = Items that the figures leave out
quote-unpriced-line =
    Item { $item }: { $count } × { $name }{ $partly ->
        [yes] , in part
       *[no] { "" }
    }
quote-first = The cut list and the nests are for a quantity of { $quantity }.
quote-basis = All figures are estimates from the shop's times and rates. Parts on one sheet, one length or one plate share their first setup. Tax, transport and special tools are not counted.
quote-free-machines = The shop gives no hourly rate for the { $machines }, so only labour is counted there.
quote-out-of-time = The time limit came before these quantities were priced: { JOIN($quantities, ", ") }. Allow more with --time-limit.
quote-assembly-incomplete = The assembly plan is incomplete, so some of its time is missing. See `buildorder plan`.

## Calibrating a shop

calibration-heading =
    { $column ->
        [part] Part
        [measured] Measured, min
        [before] Before
       *[left] Left out of the fit
    }
calibration-factors = Factors: setup { $setup }, cutting { $cutting }, handling { $handling }.
calibration-errors = Median error: { $before }% before, and { $after }% on each job when it is left out of the fit.
calibration-written = They are now in { $file }. Use it with --shop.
calibration-unwritten = To keep them, give a shop file with -o.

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
library-out-of-time = The time limit came before every part was routed. Add the product again to route the rest.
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
dfm-corners-left = no cutter clears the inside corners of { $features }, so they are left round unless they are spark eroded.
dfm-print-overhang = even the best way up, { $area_mm2 } mm² hangs in the air and needs support.
dfm-print-overhang-remedy = Slope it to within { $degrees }° of upright, or split the part.
dfm-print-bridge = a roof spans { $span_mm } mm, and sags unless it has support.
dfm-print-bridge-remedy = Add a rib so that no span is over { $span_mm } mm, or make the roof pointed.
dfm-print-thin = a wall is { $thickness_mm } mm thick, which is less than two lines of filament.
dfm-print-thin-remedy = Make it { $thickness_mm } mm or more.
dfm-print-small-hole = { $holes } will close up as it is printed.
dfm-print-small-hole-remedy = Open it to Ø{ $diameter_mm }, or drill it afterwards.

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
critic-ring-misfit = { $ring } is made for a groove of { $seat }, but the groove in { $host } is { $groove } across.
remedy-ring-misfit = Use a ring for a groove of { $groove }, or cut the groove that this ring needs.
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
unchecked-machining = How the parts are machined: add --machining, or run critique on one part's file.
unchecked-no-solid = How { $part } is machined: the file holds no exact solid for it.
unchecked-rules-out-of-time = These rules, as the time limit came first: { JOIN($rules, ", ") }. Allow more with --time-limit.
unchecked-parts-out-of-time = How these parts are machined, as the time limit came first: { $parts }. Allow more with --time-limit.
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
finding-visit-places = Visit the { $count } places
finding-place-number = Place { $number } of { $count }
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
        [join_count] Joins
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
change-in-steps =
    { $count ->
        [one] step
       *[other] steps
    } { JOIN($steps, ", ") }{ $old ->
        [yes] { " " }of the old manual
       *[no] { "" }
    }
change-touched =
    { $count ->
        [0] No step of the new manual shows a changed part.
        [one] Check step { JOIN($steps, ", ") } of the new manual.
       *[other] Check steps { JOIN($steps, ", ") } of the new manual.
    }
change-cut-short = The time limit cut the work short, so the steps and findings may differ for that reason alone. Allow more with --time-limit.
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
stress-given-material = the given material
stress-material-caution =
    { $doubt ->
        [brittle] Cast iron breaks without yielding. Its tensile strength stands in, and von Mises stress suits it poorly.
        [creeps] Plastics differ widely, and creep under a lasting load.
       *[grained] Wood is taken to be as stiff and strong in every direction as along its grain. Across the grain it is far weaker.
    }
stress-refining-failed = The figures are those of the first mesh. A finer one failed, as { $cause }.
stress-refining-cut-short = The figures are those of the first mesh, as the time limit came before a finer one was solved. Raise it with --time-limit.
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

## Reading tasks

tasks-some-times = Only some tasks have a time, so the times are not used.
tasks-no-constraint = No line is a constraint such as A < B, so each line was taken for a free task.
tasks-no-end-mark = The end mark { $mark } is missing. If the file was cut short, arcs are missing too.
# The headers stay in English, as the file must have them.
tasks-no-link-column = No column is headed 'predecessors' or 'successors', so the tasks are free of each other.
tasks-stray-cells = Cells with no header above them were passed over, first on line { NUMBER($line, useGrouping: 0) }.
tasks-blank-time = Line { NUMBER($line, useGrouping: 0) } gives no time, so the times are not used. Write 0 if it takes none.
tasks-times-converted = The times under '{ $header }' were turned into seconds.
tasks-unit-unknown = '{ $header }' names no known unit, so a plain number under it is read as seconds.
tasks-headings = Rows with tasks under them are headings, not tasks ({ $count }, from line { NUMBER($line, useGrouping: 0) }). Their links count for all those tasks.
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

## Reading CAD: progress

cad-stage-file = reading { $file }
# $stage is one of the entries below. They also end the error "the reader crashed while ...".
cad-progress = reading: { $stage }
cad-stage-solids = building the solids
cad-stage-surfaces = building the surfaces
cad-stage-meshing = meshing
cad-stage-meshed = meshing, { $percent }% done
cad-stage-describing = describing the faces
cad-stage-placing = placing the parts

## Reading CAD: lists of names

# A name, and how often it occurs.
cad-name =
    { $count ->
        [1] "{ $name }"
       *[other] "{ $name }" (×{ $count })
    }
# $more is the number of names that are not shown.
cad-names =
    { $more ->
        [0] { JOIN($names, ", ") }
       *[other] { JOIN($names, ", ") } and { $more } more
    }

## Reading CAD: files

cad-wrong-extension = "{ $file }" holds { $format } data, whatever its extension says, and was read as { $format }.
cad-files-not-read = These other model files in the folder were not read: { $files }.
cad-files-missing = These files are referred to, but are missing, unusable or outside the model's folder, so their parts are left out: { $files }. Put them beside the main file.
cad-faulty-records = The file has faulty STEP records ({ $count }), so some geometry may be missing.
cad-operators-not-placed = Some bodies ({ $count }) are mirrored or scaled in a way that is not followed, and may lie wrongly. Check them, or export the assembly as one file.
cad-names-garbled = Some names are not valid { $encoding }, so they are garbled. Try another --encoding.
cad-encoding-guessed = The names are not UTF-8 and were read as { $encoding }. If they look wrong, override it with --encoding.

## Reading CAD: geometry

cad-flaw =
    { $flaw ->
        [gaps] These meshes are not closed, and are taken as solids all the same: { $names }.
        [sheet] These meshes enclose no volume, and are taken as thin sheets: { $names }.
        [faces_unmeshed] Some faces of these parts could not be meshed, so collisions there may be missed: { $names }.
        [loose_surfaces] Loose surfaces beside the solids of these parts are left out: { $names }.
        [no_size] These parts are scaled to nothing and are left out: { $names }.
       *[no_faces] These parts have no faces in the file and are left out: { $names }.
    }
cad-not-meshed = These could not be meshed and are left out: { $names }.
cad-negative-volume = A negative volume could not be cut out of '{ $name }', as a mesh is not closed. It is left out.
cad-skinned-meshes = Skinned meshes are read as they are stored, not as their joints pose them.
cad-surfaces-sewn = The file holds surfaces, which were sewn into a solid. Faces are numbered as in that solid.
cad-specks-left-out = Tiny bodies beside the part are left out ({ $count }).
cad-faces-outside = The file has faces that are no part of the solid, and they are left out ({ $count }).
cad-tolerances-unread =
    { $kind ->
        [dimensions] { $unread } of the model's { $stated } dimensions cannot be read. Check the drawing, and give them in the side file.
       *[geometric] { $unread } of the model's { $stated } geometric tolerances cannot be read. Check the drawing, and give them in the side file.
    }

## Reading CAD: units

# The sides have four significant digits, since a wrong unit can make them very small.
cad-box = { JOIN($sides, " × ") } mm
cad-unit-assumed = The file states no unit, so mm is assumed: the product measures { $box }. If that is wrong, give the right unit with --unit.
cad-unit-doubted = In the file's unit ({ $unit }) the product measures { $box }. If that is wrong, give the right unit with --unit.
cad-part-size-doubted = The part is { $length } mm long. If that is wrong, give the right unit with --unit.

## Users' text files

text-several-sheets = { $file } has { $count } sheets with such a table. Only the first was read.
text-guessed =
    { $has_option ->
        [yes] { $file } is not UTF-8 and was read as { $encoding }. If names look wrong, give --encoding.
       *[no] { $file } is not UTF-8 and was read as { $encoding }. If names look wrong, save it as UTF-8.
    }

## Batches: progress and warnings

batch-progress =
    { $status ->
        [unchanged] [{ $done }/{ $all }] { $name }: unchanged
        [incomplete] [{ $done }/{ $all }] { $name }: incomplete
        [failed] [{ $done }/{ $all }] { $name }: failed
       *[done] [{ $done }/{ $all }] { $name }: done
    }
batch-waiting = waiting for a worker
batch-native-files = Native CAD files cannot be read; export them as STEP: { $files }.
batch-meshes-passed-over = Meshes beside other models were passed over: { $files }.
batch-stopped = The run was stopped with { $count } not done.

## Batches: the note on one product

# $sentences are some of the entries below.
batch-note = { JOIN($sentences, " ") }
batch-locked = Locked: { $name }.
batch-conflicts = Some rules conflict.
batch-many-exceptions = Many parts are left out, pressed or bent.
batch-unmade = The shop cannot make { $count } of its features.
batch-no-routes = It has no routes: { $cause }.
batch-needs-solids = Routes need a STEP or IGES file.
batch-cut-short = The time limit cut it short, so the next run does it again.
batch-other-version = The worker has another version of buildorder. Install the same one on every machine.
batch-workers-ended = Several workers ended while they worked on this model. It may need more memory than they have.
batch-worker-failed = The worker could not run it ({ $error }). Is buildorder installed there?
batch-bug = buildorder failed on this model ({ $error }). Please report it.

## Batches: the summary in the terminal

# $unchanged is the number of products that were skipped.
batch-summary =
    { $count ->
        [one] 1 product
       *[other] { $count } products
    }: { JOIN($statuses, ", ") }{ $unchanged ->
        [0] {""}
       *[other] {" "}({ $unchanged } unchanged since an earlier run)
    }. Times and costs are estimated.
batch-status-count = { $count } { $status }
batch-status =
    { $status ->
        [incomplete] incomplete
        [failed] failed
       *[done] done
    }
batch-column =
    { $column ->
       *[product] Product
        [status] Status
        [parts] Parts
        [assembly] Assembly
        [machining] Machining
        [cost] Cost
        [errors] Errors
        [warnings] Warnings
    }
batch-open = Open { $page }

## The studio: progress

studio-starting = starting
studio-loading = loading the planner (the first run compiles it)
studio-criticising = criticising
studio-running-script = running { $file }

## The studio: the plan

# The title of the row in which a group is begun.
studio-start-with = Start with { $label }
# Another message, standing as a sentence of its own.
studio-sentence = { CAPITAL($words) }
