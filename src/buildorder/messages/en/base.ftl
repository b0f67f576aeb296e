## Reading CAD: progress

cad-stage-file = reading { $file }
# $stage is one of the entries below. They also end the error "the reader crashed while ...".
cad-progress = reading: { $stage }
cad-stage-solids = building the solids
cad-stage-surfaces = building the surfaces
cad-stage-meshing = meshing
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
