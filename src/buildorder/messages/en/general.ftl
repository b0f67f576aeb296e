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
       *[planning_cell] planning for the cell
    }
progress-compiling = compiling (only the first run does this)
