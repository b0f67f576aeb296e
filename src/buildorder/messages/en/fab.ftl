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
