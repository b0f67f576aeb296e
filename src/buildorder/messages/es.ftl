### Spanish, for all that a builder reads. A language model wrote it, and no native speaker has checked it.
### en.ftl explains the entries, and stands in for those that are not here.

locale = es-ES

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
        [1] { $name } (tras su preparación)
       *[other] { $count }{ "\u00a0" }× { $name } (tras su preparación)
    }
manual-placed-pieces =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }
manual-already-placed = { $parts } ya en su sitio
manual-subassembly = subconjunto{ "\u00a0" }{ $letter }
manual-product = producto{ "\u00a0" }{ $letter }
manual-subassemblies =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }{ $titled ->
        [yes] { " " }({ $title })
       *[no] { "" }
    }
manual-item-reference = (pos. { NUMBER($number, useGrouping: 0) })
manual-step-link = paso{ "\u00a0" }{ NUMBER($number, useGrouping: 0) }
manual-kind =
    { $kind ->
        [screw] tornillo
        [set_screw] prisionero
        [nut] tuerca
        [washer] arandela
        [insert] inserto
        [pin] pasador
        [rivet] remache
        [t_nut] tuerca en T
       *[part] pieza
    }
manual-second-tool = { $tool } (para sujetar)
item-fastener =
    { $kind ->
        [set_screw]
            { $count ->
                [one] prisionero { $size }
               *[other] prisioneros { $size }
            }
        [nut]
            { $count ->
                [one] tuerca { $size }
               *[other] tuercas { $size }
            }
        [t_nut]
            { $count ->
                [one] tuerca en T { $size }
               *[other] tuercas en T { $size }
            }
        [washer]
            { $count ->
                [one] arandela { $size }
               *[other] arandelas { $size }
            }
        [insert]
            { $count ->
                [one] inserto { $size }
               *[other] insertos { $size }
            }
        [pin]
            { $count ->
                [one] pasador { $size }
               *[other] pasadores { $size }
            }
        [rivet]
            { $count ->
                [one] remache { $size }
               *[other] remaches { $size }
            }
       *[screw]
            { $count ->
                [one] tornillo { $size }
               *[other] tornillos { $size }
            }
    }
item-nameless =
    { $count ->
        [one] pieza
       *[other] piezas
    }
item-head =
    { $head ->
        [socket] cabeza cilíndrica
        [hex] cabeza hexagonal
        [button] cabeza abombada
        [pan] cabeza alomada
        [countersunk] cabeza avellanada
       *[round] cabeza redonda
    }
item-drive =
    { $drive ->
        [hex] hexagonal
        [square] cuadrado
        [slot] ranura
        [cross] cruz
        [torx] Torx
       *[hex_socket] hexágono interior
    }
item-sized-drive =
    { $drive ->
        [hex] { $size_mm } mm entre caras
        [square] cuadrado de { $size_mm } mm
       *[hex_socket] hexágono interior de { $size_mm } mm
    }
item-detail = { JOIN($details, ", ") }
item-named =
    { $count ->
        [1] { $label }
       *[other] { $count }{ "\u00a0" }× { $label }
    }
item-others = otras piezas
unit-bearing =
    { $kind ->
        [roller] rodamiento de rodillos { $size }
       *[ball] rodamiento de bolas { $size }
    }
unit-captive-washer = tornillo { $size } con arandela cautiva
unit-wire = cable
unit-locked = { $name } con otras piezas ({ $more })
unit-left-whole = { $name } con sus piezas ({ $more })

## Tools

tool-name =
    { $kind ->
        [hex_key] llave Allen
        [spanner] llave fija
        [cross_screwdriver] destornillador de estrella
        [flat_screwdriver] destornillador plano
        [Torx_driver] destornillador Torx
        [screwdriver] destornillador
        [rivet_gun] remachadora
        [insert_tool] herramienta para insertos
       *[other] { $name }
    }
tool-sized = { $tool } de { ROUND($size_mm, 4) } mm
tool-tweezers = pinzas o una varilla
tool-for-bond =
    { $bond ->
        [glue] adhesivo
       *[weld] soldadora y sargentos
    }

## The sentences of a step

manual-nothing-to-assemble = No hay nada que montar: { $piece } es una sola pieza.
manual-start =
    { $main ->
        [yes] Empiece el conjunto principal con { $piece }. Ponga esta pieza en el banco como se muestra.
       *[no] Empiece con { $piece }. Ponga esta pieza en el banco como se muestra.
    }
manual-start-subassembly =
    { $copies ->
        [1] Monte aparte el { $subassembly }. Empiece con { $piece }.
       *[other] Monte { $copies } veces el { $subassembly }. Empiece cada vez con { $piece }.
    }
manual-prepare =
    { $copies ->
        [1] Prepare { $pieces } antes de su montaje.
       *[other] Prepare { $pieces }. Para cada pieza:
    }
manual-resume-main = Vuelva al conjunto principal.
manual-resume-subassembly = Vuelva al { $subassembly }.
manual-turn =
    { $turn ->
        [over] Dé la vuelta al conjunto
        [quarter] Vuelque el conjunto un cuarto de vuelta
       *[tilt] Incline el conjunto
    }{ $lies ->
        [top] , de modo que { $part } quede arriba.
        [bottom] , de modo que { $part } quede abajo.
       *[unclear] { " " }como se muestra.
    }
manual-action =
    { $verb ->
        [fix] Fije
        [glue] Pegue
        [weld] Suelde
        [guide] Guíe
        [hold] Sujete
        [lay] Ponga
        [lower] Baje
        [place] Coloque
        [press] Encaje a presión
        [push] Empuje
        [screw] Atornille
        [seat] Asiente
        [slide] Deslice
        [thread] Enrosque
       *[fit] Monte
    } { $placed ->
        [yes] { $what } { $where }
       *[no] { $what }
    }{ $tighten ->
        [yes] { " " }y apriete
       *[no] { "" }
    }{ $listed ->
        [yes] :
       *[no] .
    }
manual-where =
    { $route ->
        [against] contra { $target }
        [in] en { $target }
        [into] en { $target }
        [on] sobre { $target }
        [onto] sobre { $target }
        [over] alrededor de { $target }
        [through] a través de { $target }
        [to] en { $target }
        [through_into] a través de { $passed } hasta { $target }
        [over_onto] a lo largo de { $passed } sobre { $target }
        [over_against] a lo largo de { $passed } contra { $target }
       *[nowhere] como se muestra
    }{ $side ->
        [below] { " " }desde abajo
        [beside] { " " }desde el lado
       *[any] { "" }
    }{ $path ->
        [edgewise] , con el canto por delante
        [bent] { " " }siguiendo la línea discontinua, en { $moves } movimientos rectos
        [turning] { " " }siguiendo la línea discontinua y girando como se muestra
       *[straight] { "" }
    }
manual-in-turn = { $where }, una pieza tras otra
manual-place = { $count } { $where }
manual-more-places = { $count } más, como se muestra
manual-place-by-place = Termine un punto antes de pasar al siguiente: { $order }.
manual-then = { $first }, luego { $second }
manual-snap = Es una unión a presión: { $one } y { $other } deben ceder un poco.
manual-flexible = Doble o estire { $parts } según haga falta. No se han comprobado las colisiones.
manual-locked = Este manual no muestra cómo montar { $parts }: vea la portada.
manual-remark =
    { $of_all ->
        [yes] { "" }
       *[no] Para { $parts }:{ " " }
    }{ $torque_nm ->
        [0] { $text }
       *[other] Apriete a { ROUND($torque_nm, 6) } N·m. { $text }
    }
manual-implied =
    Fije con { $what }{ $has_nuts ->
        [yes] { " " }y { $nuts }
       *[no] { "" }
    }, { $where }{ $confirmed ->
        [yes] .
       *[no] { " " }(supuesto).
    }
manual-implied-detail =
    { $confirmed ->
        [yes] no está en el modelo
       *[no] supuesto: no está en el modelo
    }{ $countersunk ->
        [yes] ; cabeza avellanada
       *[no] { "" }
    }
manual-implied-caution =
    { $count ->
        [one] Al modelo le falta un elemento de fijación que sus agujeros requieren. Su medida es supuesta: compruébela antes de comprarlo.
       *[other] Al modelo le faltan { $count } elementos de fijación que sus agujeros requieren. Sus medidas son supuestas: compruébelas antes de comprarlos.
    }
manual-stand-up = Ponga el conjunto de pie, como se muestra.
manual-extra =
    { $timed ->
        [yes] Después: { $name } ({ $time }). { $note }
       *[no] Después: { $name }. { $note }
    }
manual-set-aside = Reserve lo montado hasta el { $step }.

## A step's notes

note-use-key = No cabe un destornillador recto: use una llave acodada.
note-use-spanner = No cabe una llave de vaso: use una llave fija desde el lado.
note-use-tweezers = Aquí no llegan los dedos: use pinzas o una varilla.
note-no-room-to-hold =
    No se encontró sitio para una herramienta que sujete { $kind ->
        [set_screw] el prisionero
        [nut] la tuerca
       *[screw] el tornillo
    }.
note-keep-from-turning =
    Con una segunda herramienta, sujete { $kind ->
        [set_screw] el prisionero
        [nut] la tuerca
       *[screw] el tornillo
    }{ $has_tool ->
        [yes] { " " }({ $tool }).
       *[no] .
    }
note-e-clip = Empuje el anillo en su ranura desde el lado, hasta que encaje.
note-circlip =
    { $on_shaft ->
        [no] Cierre el anillo con alicates para anillos y compruebe que asienta en toda su ranura.
       *[yes] Abra el anillo con alicates para anillos y compruebe que asienta en toda su ranura.
    }
note-nothing-to-thread-into = Esto sirve para instalar el producto: el modelo no muestra su rosca.
note-lacking-t-nut =
    Primero ponga en la ranura una tuerca en T { $size } por cada tornillo{ $confirmed ->
        [yes] .
       *[no] { " " }(supuesto).
    }
note-start-t-nut = Enrosque un poco la tuerca en T a mano y déjela floja para la instalación.
note-left-hand-thread = Es una rosca a izquierdas: apriete en sentido antihorario.
note-insert = En plástico, hunda el inserto con un soldador caliente hasta que quede a ras, y déjelo enfriar.
note-polarity = Compruebe primero la polaridad de cada imán con el que debe atraer.
note-press-bearing =
    { $in_housing ->
        [no] Presione solo el aro interior del rodamiento.
       *[yes] Presione solo el aro exterior del rodamiento.
    }
note-reach-under = Para llegar por debajo, apoye el conjunto sobre tacos o en el borde del banco.
note-weld =
    Sujete y puntee cada pieza, compruebe la escuadra y después suelde.{ $stated ->
        [yes] { "" }
       *[no] { " " }Las soldaduras son supuestas: el modelo no muestra aquí ninguna fijación.
    }
note-glue = Se supone adhesivo, porque el ajuste es holgado.
note-fix =
    El modelo no muestra cómo se fija esto. { $stock ->
        [device] Use los tornillos o clips de su fabricante.
        [timber] Use tornillos para madera o cola.
        [metal] Atornille o suelde.
        [extrusion] Use escuadras o tornillos de testa, y compruebe la escuadra del marco.
       *[other] Use tornillos o adhesivo.
    }
note-turn-over-drop = Al girar el conjunto, sujete { $parts } para evitar su caída.
note-carry-drop = Al trasladar el conjunto, sujete { $parts } para evitar su caída.
note-hold-until-tight = Mantenga { $parts } en su sitio hasta apretar la unión.
note-hold-until-next = Sujete o calce { $parts } hasta montar las piezas siguientes.
note-nothing-holds = En esta posición, nada del modelo sujeta { $parts }: use la mano, adhesivo o un sargento.

## Around a step's sentences

manual-step-title = Paso { NUMBER($number, useGrouping: 0) } de { NUMBER($total, useGrouping: 0) }
manual-of-steps = de { NUMBER($total, useGrouping: 0) }
manual-step-time =
    { $each ->
        [yes] aprox. { $time } por unidad
       *[no] aprox. { $time }
    }
manual-group =
    { $prepared ->
        [yes] Preparación { $letter }
       *[no] Subconjunto { $letter }
    }
manual-step-span =
    { $several ->
        [yes] pasos { $first } a { $last }
       *[no] paso { $first }
    }
manual-step-time-hint = Una estimación
manual-separate = Producto { $letter }
manual-main-assembly = Conjunto principal
manual-chapter = Capítulo { $number }
manual-continued = (continuación)
manual-contents = Índice
manual-make = Haga { $count }
manual-made-in = del { $step }
manual-item = Posición { NUMBER($number, useGrouping: 0) }
manual-for-each = { $count } por unidad
manual-tag-locked = no desmontable
manual-tag-assembled = viene montado

## The cover and the last page

manual-piece-count =
    { $count ->
        [one] { $count } pieza
       *[other] { $count } piezas
    }
manual-step-count =
    { $count ->
        [one] { $count } paso
       *[other] { $count } pasos
    }
manual-title = { $product }: instrucciones de montaje
manual-eyebrow = Instrucciones de montaje
manual-cover = Portada
manual-cautions = Antes de empezar
manual-locked-unit = Este manual trata las { $count } piezas de { $unit } como una sola: no se encontró cómo montarlas.
manual-service = Este manual vuelve a montar { $part } tras el mantenimiento. Para el desmontaje, sígalo al revés.
manual-left-out = Arranque y deseche los soportes de impresión: { $pieces }.
manual-several-products = El modelo contiene { $count } productos que no se tocan. Cada uno se monta por separado.
manual-tools = Herramientas
manual-no-tools = Ningún paso requiere herramientas.
manual-parts = Piezas
manual-by = Por { $author }
manual-revision = Revisión { $revision }
manual-licence = Licencia: { $licence }
manual-supplies = También se necesita
manual-kit = Prepare esto para este capítulo.
manual-safety = Seguridad
manual-signed = Realizado por
manual-dated = Fecha
manual-true-size = A tamaño real
manual-true-size-check = Imprima al 100 %. Esta línea debe medir 50 mm.
manual-sheet-number = Página { $number } de { $total }
manual-translated = Las frases estándar las tradujo un modelo de lenguaje.
manual-done = Terminado
manual-complete = Con esto termina el montaje de { $product }.
manual-none-left-over = No debe sobrar ninguna pieza.
manual-credit =
    { $sourced ->
        [yes] Planificado por buildorder a partir de { $source }.
       *[no] Planificado por buildorder.
    }
bom-column =
    { $column ->
        [item] Pos.
        [quantity] Cantidad
        [name] Denominación
       *[detail] Detalle
    }

## Controls. The keys are the same in every language

manual-button-find =
    { $has_contents ->
        [yes] Índice
       *[no] Buscar
    }
manual-player =
    { $state ->
        [pause] Pausa
        [replay] Repetir
       *[play] Reproducir
    }
manual-inset =
    { $kind ->
        [turn] Gire el conjunto
        [overview] Dónde
       *[detail] Detalle
    }
manual-button-parts = Todas las piezas
manual-button-find-hint = Buscar un paso (/)
manual-button-close = Cerrar
manual-search = Busque una pieza, una medida o una herramienta
manual-none-found = Ningún paso contiene todas estas palabras.
manual-button-print = Imprimir
manual-button-explode = Despiece
manual-button-explode-hint = Vista de despiece (E)
manual-button-ghost = Transparencia
manual-button-ghost-hint = Ver a través de las piezas montadas (X)
manual-button-reset = Vista inicial
manual-button-reset-hint = Volver a la vista elegida (R)
manual-button-back = Atrás
manual-button-back-hint = Atrás (flecha izquierda)
manual-button-start = Empezar
manual-button-resume = Continuar
manual-button-next = Siguiente
manual-button-next-hint = Siguiente (flecha derecha)
manual-player-hint = Reproducir o pausar (espacio)
manual-view-hint = El conjunto en 3D. Arrastre para girar; use la rueda o pellizque para ampliar.
manual-motion-slider = Movimiento de esta página
manual-pages = Páginas
manual-page-slider = Página
manual-no-3d = Este navegador no puede mostrar 3D (WebGL 2), así que faltan las imágenes. Todos los pasos están abajo.
manual-no-script = Las imágenes necesitan JavaScript. Todos los pasos están abajo.
