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
bought-flexible = it is flexible, as a spring, belt or seal is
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
flexible-ring = it is a ring of round section

## The names of units, which arrive as one piece

unit-bearing =
    { $kind ->
       *[ball] ball bearing { $size }
        [roller] roller bearing { $size }
    }
unit-captive-washer = { $size } screw with captive washer
unit-locked = { $name } with { $more } more
unit-left-whole =
    { $more ->
        [one] { $name } with its other part
       *[other] { $name } with its { $more } other parts
    }

## Why parts are one unit

unit-by-name = its name says "{ $word }", and none of its { $count } parts is named as a made one
unit-one-product = one product of { $count } touching bodies, named by a catalogue number
unit-stand-ins = it is named by a catalogue number, and its parts are a vendor's stand-ins
unit-shared-number = it is named by a catalogue number, and its main parts share one number
unit-rolling-elements =
    { $kind ->
       *[ball] { $count } like balls run between two coaxial rings
        [roller] { $count } like rollers run between two coaxial rings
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
note-nothing-to-thread-into = The model shows nothing for this screw to thread into.
note-clash = In the model, { $part } reaches { FIXED($depth_mm, 1) } mm into { $other }. Check the design.
note-turn-over-drop = As you turn the work, keep { $parts } from falling out.
note-carry-drop = Keep { $parts } from falling off as you carry it.
note-hold-until-tight = Hold { $parts } in place until the joint is tight.
note-hold-until-next = Hold or prop { $parts } until the next parts are on.
note-nothing-holds = Nothing in the model holds { $parts } this way up: hold, glue or clamp it.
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
plan-cut-short = The time limit cut the search short. A longer --time-limit may give a better plan.
plan-duplicate = Left out, as it is modelled in the same place as { $part }: { $copy }. Delete it from the model.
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
