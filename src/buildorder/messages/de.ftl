### German, for all that a builder reads. A language model wrote it, and no native speaker has checked it.
### en.ftl explains the entries, and stands in for those that are not here.

locale = de-DE

## Quantities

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

## What things are called. The gender of a designer's name is not known, so no name takes an article

manual-new-pieces =
    { $count ->
        [1]
            { $only ->
                [yes] { $name }
               *[no] 1{ "\u00a0" }× { $name }
            }
       *[other]
            { $plural ->
                [yes] { $count } { $name }
               *[no] { $count }{ "\u00a0" }× { $name }
            }
    }
manual-prepared-pieces =
    { $count ->
        [1] { $name } (vorbereitet)
       *[other] { $count }{ "\u00a0" }× { $name } (vorbereitet)
    }
manual-placed-pieces =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }
manual-already-placed = { $parts } (schon montiert)
manual-subassembly = Baugruppe{ "\u00a0" }{ $letter }
manual-product = Produkt{ "\u00a0" }{ $letter }
manual-subassemblies =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }{ $titled ->
        [yes] { " " }({ $title })
       *[no] { "" }
    }
manual-item-reference = (Pos. { NUMBER($number, useGrouping: 0) })
manual-step-link = Schritt{ "\u00a0" }{ NUMBER($number, useGrouping: 0) }
manual-kind =
    { $kind ->
        [screw] Schraube
        [set_screw] Gewindestift
        [nut] Mutter
        [washer] Scheibe
        [insert] Gewindeeinsatz
        [pin] Stift
        [rivet] Niet
        [t_nut] Nutenstein
       *[part] Teil
    }
manual-second-tool = { $tool } (zum Gegenhalten)
item-fastener =
    { $kind ->
        [set_screw]
            { $count ->
                [one] Gewindestift { $size }
               *[other] Gewindestifte { $size }
            }
        [nut]
            { $count ->
                [one] Mutter { $size }
               *[other] Muttern { $size }
            }
        [t_nut]
            { $count ->
                [one] Nutenstein { $size }
               *[other] Nutensteine { $size }
            }
        [washer]
            { $count ->
                [one] Scheibe { $size }
               *[other] Scheiben { $size }
            }
        [insert]
            { $count ->
                [one] Gewindeeinsatz { $size }
               *[other] Gewindeeinsätze { $size }
            }
        [pin]
            { $count ->
                [one] Stift { $size }
               *[other] Stifte { $size }
            }
        [rivet]
            { $count ->
                [one] Niet { $size }
               *[other] Niete { $size }
            }
       *[screw]
            { $count ->
                [one] Schraube { $size }
               *[other] Schrauben { $size }
            }
    }
item-nameless =
    { $count ->
        [one] Teil
       *[other] Teile
    }
item-head =
    { $head ->
        [socket] Zylinderkopf
        [hex] Sechskantkopf
        [button] Linsenkopf
        [pan] Flachkopf
        [countersunk] Senkkopf
       *[round] Rundkopf
    }
item-drive =
    { $drive ->
        [hex] Außensechskant
        [square] Vierkant
        [slot] Schlitz
        [cross] Kreuzschlitz
        [torx] Torx
       *[hex_socket] Innensechskant
    }
item-sized-drive =
    { $drive ->
        [hex] SW { $size_mm }
        [square] Vierkant { $size_mm } mm
       *[hex_socket] Innensechskant { $size_mm } mm
    }
item-detail = { JOIN($details, ", ") }
item-named =
    { $count ->
        [1] { $label }
       *[other] { $count }{ "\u00a0" }× { $label }
    }
item-others = weitere Teile
unit-bearing =
    { $kind ->
        [roller] Rollenlager { $size }
       *[ball] Kugellager { $size }
    }
unit-captive-washer = Kombischraube { $size }
unit-wire = Leitung
unit-locked = { $name } mit weiteren Teilen ({ $more })
unit-left-whole = { $name } mit zugehörigen Teilen ({ $more })

## Tools

tool-name =
    { $kind ->
        [hex_key] Innensechskantschlüssel
        [spanner] Schraubenschlüssel
        [cross_screwdriver] Kreuzschlitzschraubendreher
        [flat_screwdriver] Schlitzschraubendreher
        [Torx_driver] Torx-Schraubendreher
        [screwdriver] Schraubendreher
        [rivet_gun] Nietzange
        [insert_tool] Einsetzwerkzeug
       *[other] { $name }
    }
tool-sized = { $tool } { ROUND($size_mm, 4) } mm
tool-tweezers = Pinzette oder Stab
tool-for-bond =
    { $bond ->
        [glue] Klebstoff
       *[weld] Schweißgerät und Zwingen
    }

## The sentences of a step

manual-nothing-to-assemble = Es gibt nichts zu montieren: { $piece } ist ein einziges Teil.
manual-start =
    { $main ->
        [yes] Die Hauptmontage mit { $piece } beginnen. Das Teil wie abgebildet auf die Werkbank legen.
       *[no] Mit { $piece } beginnen. Das Teil wie abgebildet auf die Werkbank legen.
    }
manual-start-subassembly =
    { $copies ->
        [1] { $subassembly } separat montieren. Mit { $piece } beginnen.
       *[other] { $subassembly } { $copies }-mal montieren. Jeweils mit { $piece } beginnen.
    }
manual-prepare =
    { $copies ->
        [1] { $pieces } vor dem Einbau vorbereiten.
       *[other] { $pieces } vorbereiten. Für jedes Teil:
    }
manual-resume-main = Zurück zur Hauptmontage.
manual-resume-subassembly = Zurück zu { $subassembly }.
manual-turn =
    { $turn ->
        [over] Das Werkstück umdrehen
        [quarter] Das Werkstück um eine Vierteldrehung kippen
       *[tilt] Das Werkstück neigen
    }{ $lies ->
        [top] , sodass { $part } oben liegt.
        [bottom] , sodass { $part } unten liegt.
       *[unclear] , wie abgebildet.
    }
manual-action =
    { $placed ->
        [yes] { $what } { $where }
       *[no] { $what }
    } { $verb ->
        [fix] befestigen
        [glue] kleben
        [weld] schweißen
        [guide] führen
        [hold] halten
        [lay] legen
        [lower] absenken
        [place] setzen
        [press] pressen
        [push] stecken
        [screw] schrauben
        [seat] setzen
        [slide] schieben
        [thread] drehen
       *[fit] montieren
    }{ $tighten ->
        [yes] { " " }und festziehen
       *[no] { "" }
    }{ $listed ->
        [yes] :
       *[no] .
    }
manual-where =
    { $route ->
        [against] gegen { $target }
        [in] in { $target }
        [into] in { $target }
        [on] auf { $target }
        [onto] auf { $target }
        [over] über { $target }
        [through] durch { $target }
        [to] an { $target }
        [through_into] durch { $passed } in { $target }
        [over_onto] über { $passed } auf { $target }
        [over_against] über { $passed } gegen { $target }
       *[nowhere] wie abgebildet
    }{ $side ->
        [below] { " " }von unten
        [beside] { " " }von der Seite
       *[any] { "" }
    }{ $path ->
        [edgewise] { " " }mit der Kante voran
        [bent] { " " }entlang der gestrichelten Linie in { $moves } geraden Bewegungen
        [turning] { " " }entlang der gestrichelten Linie mit der gezeigten Drehung
       *[straight] { "" }
    }
manual-in-turn = nacheinander { $where }
manual-place = { $count } { $where }
manual-more-places = { $count } weitere, wie abgebildet
manual-place-by-place = Jede Stelle fertigstellen, bevor die nächste folgt: { $order }.
manual-then = { $first }, dann { $second }
manual-snap = Dies ist eine Schnapp- oder Pressverbindung: { $one } und { $other } müssen etwas nachgeben.
manual-flexible = { $parts } nach Bedarf biegen oder dehnen. Kollisionen wurden nicht geprüft.
manual-locked = Diese Anleitung zeigt die Montage von { $parts } nicht: siehe Titelseite.
manual-remark =
    { $of_all ->
        [yes] { "" }
       *[no] Für { $parts }:{ " " }
    }{ $torque_nm ->
        [0] { $text }
       *[other] Mit { ROUND($torque_nm, 6) } N·m anziehen. { $text }
    }
manual-implied =
    Befestigen: { $what }{ $has_nuts ->
        [yes] { " " }und { $nuts }
       *[no] { "" }
    }, { $where }{ $confirmed ->
        [yes] .
       *[no] { " " }(angenommen).
    }
manual-implied-detail =
    { $confirmed ->
        [yes] nicht im Modell
       *[no] angenommen: nicht im Modell
    }{ $countersunk ->
        [yes] ; Senkkopf
       *[no] { "" }
    }
manual-implied-caution =
    { $count ->
        [one] Im Modell fehlt ein Verbindungselement, das die Bohrungen erfordern. Die Größe ist angenommen: vor dem Kauf prüfen.
       *[other] Im Modell fehlen { $count } Verbindungselemente, die die Bohrungen erfordern. Die Größen sind angenommen: vor dem Kauf prüfen.
    }
manual-stand-up = Wie abgebildet aufstellen.
manual-extra =
    { $timed ->
        [yes] Danach: { $name } ({ $time }). { $note }
       *[no] Danach: { $name }. { $note }
    }
manual-set-aside = Bis { $step } beiseitelegen.

## A step's notes

note-use-key = Ein gerader Schraubendreher passt nicht: einen Winkelschlüssel verwenden.
note-use-spanner = Ein Steckschlüssel passt nicht: einen Maulschlüssel von der Seite ansetzen.
note-use-tweezers = Die Finger reichen nicht heran: eine Pinzette oder einen Stab verwenden.
note-no-room-to-hold =
    Es wurde kein Platz für ein Werkzeug gefunden, das { $kind ->
        [set_screw] den Gewindestift
        [nut] die Mutter
       *[screw] die Schraube
    } gegenhält.
note-keep-from-turning =
    Mit einem zweiten Werkzeug { $kind ->
        [set_screw] den Gewindestift
        [nut] die Mutter
       *[screw] die Schraube
    } gegenhalten{ $has_tool ->
        [yes] { " " }({ $tool }).
       *[no] .
    }
note-e-clip = Die Sicherungsscheibe seitlich in die Nut drücken, bis sie einrastet.
note-circlip =
    { $on_shaft ->
        [no] Den Ring mit einer Sicherungsringzange zusammendrücken und prüfen, ob er rundum in der Nut sitzt.
       *[yes] Den Ring mit einer Sicherungsringzange spreizen und prüfen, ob er rundum in der Nut sitzt.
    }
note-nothing-to-thread-into = Dies dient zur Befestigung des Produkts: Das Modell zeigt kein Gewinde dafür.
note-lacking-t-nut =
    Zuerst für jede Schraube einen Nutenstein { $size } in die Nut setzen{ $confirmed ->
        [yes] .
       *[no] { " " }(angenommen).
    }
note-start-t-nut = Den Nutenstein von Hand ansetzen und für die Befestigung lose lassen.
note-left-hand-thread = Dies ist ein Linksgewinde: zum Anziehen gegen den Uhrzeigersinn drehen.
note-insert = In Kunststoff den Einsatz mit einem heißen Lötkolben bündig eindrücken und abkühlen lassen.
note-polarity = Zuerst die Polung jedes Magneten an dem Magneten prüfen, den er anziehen soll.
note-press-bearing =
    { $in_housing ->
        [no] Nur auf den Innenring des Lagers drücken.
       *[yes] Nur auf den Außenring des Lagers drücken.
    }
note-reach-under = Um von unten heranzukommen, das Werkstück auf Klötze oder über die Kante der Werkbank stellen.
note-weld =
    Jedes Teil spannen und heften, auf rechten Winkel prüfen und dann schweißen.{ $stated ->
        [yes] { "" }
       *[no] { " " }Die Schweißnähte sind angenommen: Das Modell zeigt hier keine Verbindungselemente.
    }
note-glue = Klebstoff ist angenommen, da die Passung lose ist.
note-fix =
    Das Modell zeigt nicht, wie dies befestigt wird. { $stock ->
        [device] Die mitgelieferten Schrauben oder Clips verwenden.
        [timber] Holzschrauben oder Leim verwenden.
        [metal] Verschrauben oder verschweißen.
        [extrusion] Eckverbinder oder Stirnschrauben verwenden und den Rahmen auf rechten Winkel prüfen.
       *[other] Schrauben oder Klebstoff verwenden.
    }
note-turn-over-drop = Beim Wenden { $parts } gegen Herausfallen sichern.
note-carry-drop = Beim Tragen { $parts } gegen Herabfallen sichern.
note-hold-until-tight = { $parts } festhalten, bis die Verbindung angezogen ist.
note-hold-until-next = { $parts } halten oder abstützen, bis die nächsten Teile montiert sind.
note-nothing-holds = In dieser Lage hält nichts im Modell { $parts }: halten, kleben oder spannen.

## Around a step's sentences

manual-step-title = Schritt { NUMBER($number, useGrouping: 0) } von { NUMBER($total, useGrouping: 0) }
manual-of-steps = von { NUMBER($total, useGrouping: 0) }
manual-step-time =
    { $each ->
        [yes] je etwa { $time }
       *[no] etwa { $time }
    }
manual-group =
    { $prepared ->
        [yes] Vorbereitung { $letter }
       *[no] Baugruppe { $letter }
    }
manual-step-span =
    { $several ->
        [yes] Schritte { $first } bis { $last }
       *[no] Schritt { $first }
    }
manual-step-time-hint = Eine Schätzung
manual-separate = Produkt { $letter }
manual-main-assembly = Hauptmontage
manual-chapter = Kapitel { $number }
manual-continued = (Fortsetzung)
manual-contents = Inhalt
manual-make = { $count }-mal herstellen
manual-made-in = aus { $step }
manual-item = Position { NUMBER($number, useGrouping: 0) }
manual-for-each = je { $count }
manual-tag-locked = nicht zerlegbar
manual-tag-assembled = kommt montiert

## The cover and the last page

manual-piece-count =
    { $count ->
        [one] { $count } Teil
       *[other] { $count } Teile
    }
manual-step-count =
    { $count ->
        [one] { $count } Schritt
       *[other] { $count } Schritte
    }
manual-title = { $product }: Montageanleitung
manual-eyebrow = Montageanleitung
manual-cover = Titelseite
manual-cautions = Vor dem Beginn
manual-locked-unit = Diese Anleitung behandelt die { $count } Teile von { $unit } als ein Teil: Es wurde kein Weg gefunden, sie zu montieren.
manual-service = Diese Anleitung baut { $part } nach der Wartung wieder ein. Zum Ausbau die Schritte rückwärts ausführen.
manual-left-out = Die Stützstrukturen abbrechen und entsorgen: { $pieces }.
manual-several-products = Das Modell enthält { $count } Produkte, die sich nicht berühren. Jedes wird für sich montiert.
manual-tools = Werkzeuge
manual-no-tools = Kein Schritt erfordert ein Werkzeug.
manual-parts = Teile
manual-by = Von { $author }
manual-revision = Ausgabe { $revision }
manual-licence = Lizenz: { $licence }
manual-supplies = Außerdem nötig
manual-kit = Für dieses Kapitel bereitlegen.
manual-safety = Sicherheit
manual-signed = Ausgeführt von
manual-dated = Datum
manual-true-size = In Originalgröße
manual-true-size-check = Mit 100 % drucken. Diese Linie muss 50 mm lang sein.
manual-sheet-number = Seite { $number } von { $total }
manual-translated = Die Standardsätze wurden von einem Sprachmodell übersetzt.
manual-done = Fertig
manual-complete = Damit ist { $product } fertig.
manual-none-left-over = Es sollten keine Teile übrig sein.
manual-credit =
    { $sourced ->
        [yes] Geplant mit buildorder aus { $source }.
       *[no] Geplant mit buildorder.
    }
bom-column =
    { $column ->
        [item] Pos.
        [quantity] Menge
        [name] Benennung
       *[detail] Angaben
    }

## Controls. The keys are the same in every language

manual-button-find =
    { $has_contents ->
        [yes] Inhalt
       *[no] Suchen
    }
manual-player =
    { $state ->
        [pause] Pause
        [replay] Wiederholen
       *[play] Abspielen
    }
manual-inset =
    { $kind ->
        [turn] Werkstück wenden
        [overview] Wo
       *[detail] Detail
    }
manual-button-parts = Alle Teile
manual-button-find-hint = Einen Schritt suchen (/)
manual-button-close = Schließen
manual-search = Teil, Größe oder Werkzeug suchen
manual-none-found = Kein Schritt enthält alle diese Wörter.
manual-button-print = Drucken
manual-button-explode = Explosion
manual-button-explode-hint = Explosionsansicht (E)
manual-button-ghost = Durchsicht
manual-button-ghost-hint = Durch die montierten Teile sehen (X)
manual-button-reset = Ansicht zurück
manual-button-reset-hint = Zurück zur gewählten Ansicht (R)
manual-button-back = Zurück
manual-button-back-hint = Zurück (Pfeil links)
manual-button-start = Start
manual-button-resume = Fortsetzen
manual-button-next = Weiter
manual-button-next-hint = Weiter (Pfeil rechts)
manual-player-hint = Abspielen oder anhalten (Leertaste)
manual-view-hint = Das Werkstück in 3D. Zum Drehen ziehen; zum Zoomen scrollen oder zwei Finger spreizen.
manual-motion-slider = Bewegung auf dieser Seite
manual-pages = Seiten
manual-page-slider = Seite
manual-no-3d = Dieser Browser kann kein 3D (WebGL 2) darstellen, daher fehlen die Bilder. Alle Schritte stehen unten.
manual-no-script = Die Bilder benötigen JavaScript. Alle Schritte stehen unten.
