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
               *[no] each { $name }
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
        [bought] bought
        [unit] unit
        [locked] locked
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
manual-done = Done
manual-complete = That completes { $product }.
manual-left-over = No step uses these parts:
manual-none-left-over = No parts should be left over.

## The assembly instructions: controls
## A hint ends with the key that does the same. The keys are the same in every language.

manual-button-parts = All parts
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
       *[ids] Part ids
    }
bom-left-out =
    { $reason ->
        [loose] Left out: it lies apart from the product
        [duplicate] Left out: it is a second copy in the same place
       *[user] Left out: on request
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
