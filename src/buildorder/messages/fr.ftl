### French, for all that a builder reads. A language model wrote it, and no native speaker has checked it.
### en.ftl explains the entries, and stands in for those that are not here.

locale = fr-FR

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
        [1] { $name } (après préparation)
       *[other] { $count }{ "\u00a0" }× { $name } (après préparation)
    }
manual-placed-pieces =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }
manual-already-placed = { $parts } déjà en place
manual-subassembly = sous-ensemble{ "\u00a0" }{ $letter }
manual-product = produit{ "\u00a0" }{ $letter }
manual-subassemblies =
    { $count ->
        [1] { $name }
       *[other] { $count }{ "\u00a0" }× { $name }
    }{ $titled ->
        [yes] { " " }({ $title })
       *[no] { "" }
    }
manual-item-reference = (repère { NUMBER($number, useGrouping: 0) })
manual-step-link = l’étape{ "\u00a0" }{ NUMBER($number, useGrouping: 0) }
manual-kind =
    { $kind ->
        [screw] vis
        [set_screw] vis sans tête
        [nut] écrou
        [washer] rondelle
        [insert] insert
        [pin] goupille
        [rivet] rivet
        [t_nut] écrou en T
       *[part] pièce
    }
manual-second-tool = { $tool } (pour retenir)
item-fastener =
    { $kind ->
        [set_screw] vis sans tête { $size }
        [nut]
            { $count ->
                [one] écrou { $size }
               *[other] écrous { $size }
            }
        [t_nut]
            { $count ->
                [one] écrou en T { $size }
               *[other] écrous en T { $size }
            }
        [washer]
            { $count ->
                [one] rondelle { $size }
               *[other] rondelles { $size }
            }
        [insert]
            { $count ->
                [one] insert { $size }
               *[other] inserts { $size }
            }
        [pin]
            { $count ->
                [one] goupille { $size }
               *[other] goupilles { $size }
            }
        [rivet]
            { $count ->
                [one] rivet { $size }
               *[other] rivets { $size }
            }
       *[screw] vis { $size }
    }
item-nameless =
    { $count ->
        [one] pièce
       *[other] pièces
    }
item-head =
    { $head ->
        [socket] tête cylindrique
        [hex] tête hexagonale
        [button] tête bombée
        [pan] tête cylindrique large
        [countersunk] tête fraisée
       *[round] tête ronde
    }
item-drive =
    { $drive ->
        [hex] six pans
        [square] carré
        [slot] fente
        [cross] cruciforme
        [torx] Torx
       *[hex_socket] six pans creux
    }
item-sized-drive =
    { $drive ->
        [hex] { $size_mm } mm sur plats
        [square] carré de { $size_mm } mm
       *[hex_socket] six pans creux de { $size_mm } mm
    }
item-detail = { JOIN($details, ", ") }
item-named =
    { $count ->
        [1] { $label }
       *[other] { $count }{ "\u00a0" }× { $label }
    }
item-others = d’autres pièces
unit-bearing =
    { $kind ->
        [roller] roulement à rouleaux { $size }
       *[ball] roulement à billes { $size }
    }
unit-captive-washer = vis { $size } à rondelle imperdable
unit-wire = fil
unit-locked = { $name } avec d’autres pièces ({ $more })
unit-left-whole = { $name } avec ses pièces ({ $more })

## Tools

tool-name =
    { $kind ->
        [hex_key] clé Allen
        [spanner] clé plate
        [cross_screwdriver] tournevis cruciforme
        [flat_screwdriver] tournevis plat
        [Torx_driver] tournevis Torx
        [screwdriver] tournevis
        [rivet_gun] pince à riveter
        [insert_tool] outil de pose d’inserts
       *[other] { $name }
    }
tool-sized = { $tool } de { ROUND($size_mm, 4) } mm
tool-tweezers = brucelles ou tige
tool-for-bond =
    { $bond ->
        [glue] colle
       *[weld] poste à souder et serre-joints
    }

## The sentences of a step

manual-nothing-to-assemble = Il n’y a rien à assembler : { $piece } est d’une seule pièce.
manual-start =
    { $main ->
        [yes] Commencer l’assemblage principal par { $piece }. Poser cette pièce sur l’établi comme illustré.
       *[no] Commencer par { $piece }. Poser cette pièce sur l’établi comme illustré.
    }
manual-start-subassembly =
    { $copies ->
        [1] Monter à part le { $subassembly }. Commencer par { $piece }.
       *[other] Monter { $copies } fois le { $subassembly }. Commencer chaque fois par { $piece }.
    }
manual-prepare =
    { $copies ->
        [1] Préparer { $pieces } avant sa pose.
       *[other] Préparer { $pieces }. Pour chaque pièce :
    }
manual-resume-main = Revenir à l’assemblage principal.
manual-resume-subassembly = Revenir au { $subassembly }.
manual-turn =
    { $turn ->
        [over] Retourner l’ensemble
        [quarter] Basculer l’ensemble d’un quart de tour
       *[tilt] Incliner l’ensemble
    }{ $lies ->
        [top] , pour que { $part } soit en haut.
        [bottom] , pour que { $part } soit en bas.
       *[unclear] { " " }comme illustré.
    }
manual-action =
    { $verb ->
        [fix] Fixer
        [glue] Coller
        [weld] Souder
        [guide] Guider
        [hold] Tenir
        [lay] Poser
        [lower] Descendre
        [place] Placer
        [press] Emmancher
        [push] Pousser
        [screw] Visser
        [seat] Loger
        [slide] Glisser
        [thread] Visser
       *[fit] Monter
    } { $placed ->
        [yes] { $what } { $where }
       *[no] { $what }
    }{ $tighten ->
        [yes] , puis serrer
       *[no] { "" }
    }{ $listed ->
        [yes] { " " }:
       *[no] .
    }
manual-where =
    { $route ->
        [against] contre { $target }
        [in] dans { $target }
        [into] dans { $target }
        [on] sur { $target }
        [onto] sur { $target }
        [over] autour de { $target }
        [through] à travers { $target }
        [to] sur { $target }
        [through_into] à travers { $passed } dans { $target }
        [over_onto] le long de { $passed } sur { $target }
        [over_against] le long de { $passed } contre { $target }
       *[nowhere] comme illustré
    }{ $side ->
        [below] { " " }par-dessous
        [beside] { " " }par le côté
       *[any] { "" }
    }{ $path ->
        [edgewise] , la tranche en avant
        [bent] { " " }en suivant le pointillé, en { $moves } mouvements droits
        [turning] { " " }en suivant le pointillé et en tournant comme illustré
       *[straight] { "" }
    }
manual-in-turn = { $where }, une pièce après l’autre
manual-place = { $count } { $where }
manual-more-places = { $count } de plus, comme illustré
manual-place-by-place = Terminer un emplacement avant le suivant : { $order }.
manual-then = { $first }, puis { $second }
manual-snap = C’est un assemblage clipsé ou serré : { $one } et { $other } doivent se déformer un peu.
manual-flexible = Plier ou étirer { $parts } au besoin. Les collisions n’ont pas été vérifiées.
manual-locked = Cette notice ne montre pas comment assembler { $parts } : voir la couverture.
manual-remark =
    { $of_all ->
        [yes] { "" }
       *[no] Pour { $parts } :{ " " }
    }{ $torque_nm ->
        [0] { $text }
       *[other] Serrer à { ROUND($torque_nm, 6) } N·m. { $text }
    }
manual-implied =
    Fixer avec { $what }{ $has_nuts ->
        [yes] { " " }et { $nuts }
       *[no] { "" }
    }, { $where }{ $confirmed ->
        [yes] .
       *[no] { " " }(hypothèse).
    }
manual-implied-detail =
    { $confirmed ->
        [yes] absent du modèle
       *[no] hypothèse : absent du modèle
    }{ $countersunk ->
        [yes] { " " }; tête fraisée
       *[no] { "" }
    }
manual-implied-caution =
    { $count ->
        [one] Il manque au modèle une fixation que ses trous demandent. Sa taille est supposée : la vérifier avant l’achat.
       *[other] Il manque au modèle { $count } fixations que ses trous demandent. Leurs tailles sont supposées : les vérifier avant l’achat.
    }
manual-stand-up = Mettre l’ensemble debout, comme illustré.
manual-extra =
    { $timed ->
        [yes] Ensuite : { $name } ({ $time }). { $note }
       *[no] Ensuite : { $name }. { $note }
    }
manual-set-aside = Mettre de côté jusqu’à { $step }.

## A step's notes

note-use-key = Un tournevis droit ne passe pas : utiliser une clé coudée.
note-use-spanner = Une douille ne passe pas : utiliser une clé plate par le côté.
note-use-tweezers = Les doigts ne passent pas ici : utiliser des brucelles ou une tige.
note-no-room-to-hold =
    Aucune place n’a été trouvée pour un outil qui retienne { $kind ->
        [set_screw] la vis sans tête
        [nut] l’écrou
       *[screw] la vis
    }.
note-keep-from-turning =
    Avec un second outil, retenir { $kind ->
        [set_screw] la vis sans tête
        [nut] l’écrou
       *[screw] la vis
    }{ $has_tool ->
        [yes] { " " }({ $tool }).
       *[no] .
    }
note-e-clip = Pousser l’anneau dans sa gorge par le côté, jusqu’au déclic.
note-circlip =
    { $on_shaft ->
        [no] Resserrer le circlip avec une pince à circlips, et vérifier qu’il est dans sa gorge sur tout le tour.
       *[yes] Écarter le circlip avec une pince à circlips, et vérifier qu’il est dans sa gorge sur tout le tour.
    }
note-nothing-to-thread-into = Ceci sert à installer le produit : le modèle ne montre pas de taraudage correspondant.
note-lacking-t-nut =
    Mettre d’abord un écrou en T { $size } dans la rainure pour chaque vis{ $confirmed ->
        [yes] .
       *[no] { " " }(hypothèse).
    }
note-start-t-nut = Engager l’écrou en T à la main, et le laisser desserré pour l’installation.
note-left-hand-thread = C’est un filetage à gauche : serrer dans le sens antihoraire.
note-insert = Dans du plastique, enfoncer l’insert à fleur avec un fer à souder chaud, puis laisser refroidir.
note-polarity = Vérifier d’abord la polarité de chaque aimant avec celui qu’il doit attirer.
note-press-bearing =
    { $in_housing ->
        [no] N’appuyer que sur la bague intérieure du roulement.
       *[yes] N’appuyer que sur la bague extérieure du roulement.
    }
note-reach-under = Pour accéder au dessous, poser l’ensemble sur des cales ou au bord de l’établi.
note-weld =
    Brider et pointer chaque pièce, vérifier l’équerrage, puis souder.{ $stated ->
        [yes] { "" }
       *[no] { " " }Les soudures sont supposées : le modèle ne montre aucune fixation ici.
    }
note-glue = Un collage est supposé, car l’ajustement a du jeu.
note-fix =
    Le modèle ne montre pas comment ceci est fixé. { $stock ->
        [device] Utiliser les vis ou les clips fournis par son fabricant.
        [timber] Utiliser des vis à bois ou de la colle.
        [metal] Boulonner ou souder.
        [extrusion] Utiliser des équerres ou des vis en bout, et vérifier l’équerrage du cadre.
       *[other] Utiliser des vis ou de la colle.
    }
note-turn-over-drop = En retournant l’ensemble, retenir { $parts }.
note-carry-drop = Retenir { $parts } pendant le transport.
note-hold-until-tight = Maintenir { $parts } en place jusqu’au serrage.
note-hold-until-next = Tenir ou caler { $parts } jusqu’à la pose des pièces suivantes.
note-nothing-holds = Dans cette position, rien ne retient { $parts } dans le modèle : tenir, coller ou brider.

## Around a step's sentences

manual-step-title = Étape { NUMBER($number, useGrouping: 0) } sur { NUMBER($total, useGrouping: 0) }
manual-of-steps = sur { NUMBER($total, useGrouping: 0) }
manual-step-time =
    { $each ->
        [yes] environ { $time } par exemplaire
       *[no] environ { $time }
    }
manual-group =
    { $prepared ->
        [yes] Préparation { $letter }
       *[no] Sous-ensemble { $letter }
    }
manual-step-span =
    { $several ->
        [yes] étapes { $first } à { $last }
       *[no] étape { $first }
    }
manual-step-time-hint = Une estimation
manual-separate = Produit { $letter }
manual-main-assembly = Assemblage principal
manual-chapter = Chapitre { $number }
manual-continued = (suite)
manual-contents = Sommaire
manual-make = À faire { $count } fois
manual-made-in = de { $step }
manual-item = Repère { NUMBER($number, useGrouping: 0) }
manual-for-each = { $count } par exemplaire
manual-tag-locked = indémontable
manual-tag-assembled = livré assemblé

## The cover and the last page

manual-piece-count =
    { $count ->
        [one] { $count } pièce
       *[other] { $count } pièces
    }
manual-step-count =
    { $count ->
        [one] { $count } étape
       *[other] { $count } étapes
    }
manual-title = { $product } : notice de montage
manual-eyebrow = Notice de montage
manual-cover = Couverture
manual-cautions = Avant de commencer
manual-locked-unit = Cette notice traite les { $count } pièces de { $unit } comme une seule : aucun moyen de les assembler n’a été trouvé.
manual-service = Cette notice remonte { $part } après l’entretien. Pour le démontage, la suivre à l’envers.
manual-left-out = Détacher et jeter les supports d’impression : { $pieces }.
manual-several-products = Le modèle contient { $count } produits qui ne se touchent pas. Chacun est monté à part.
manual-tools = Outils
manual-no-tools = Aucune étape ne demande d’outil.
manual-parts = Pièces
manual-by = Par { $author }
manual-revision = Révision { $revision }
manual-licence = Licence : { $licence }
manual-supplies = Il faut aussi
manual-kit = À préparer pour ce chapitre.
manual-safety = Sécurité
manual-signed = Réalisé par
manual-dated = Date
manual-true-size = En taille réelle
manual-true-size-check = Imprimer à 100 %. Ce trait doit mesurer 50 mm.
manual-sheet-number = Page { $number } sur { $total }
manual-translated = Les phrases standard ont été traduites par un modèle de langage.
manual-done = Terminé
manual-complete = Le montage de { $product } est terminé.
manual-none-left-over = Il ne doit rester aucune pièce.
manual-credit =
    { $sourced ->
        [yes] Planifié par buildorder à partir de { $source }.
       *[no] Planifié par buildorder.
    }
bom-column =
    { $column ->
        [item] Repère
        [quantity] Quantité
        [name] Désignation
       *[detail] Détail
    }

## Controls. The keys are the same in every language

manual-button-find =
    { $has_contents ->
        [yes] Sommaire
       *[no] Rechercher
    }
manual-player =
    { $state ->
        [pause] Pause
        [replay] Revoir
       *[play] Lire
    }
manual-inset =
    { $kind ->
        [turn] Tourner l’ensemble
        [overview] Où
       *[detail] Détail
    }
manual-button-parts = Toutes les pièces
manual-button-find-hint = Trouver une étape (/)
manual-button-close = Fermer
manual-search = Chercher une pièce, une taille ou un outil
manual-none-found = Aucune étape ne contient tous ces mots.
manual-button-print = Imprimer
manual-button-explode = Éclaté
manual-button-explode-hint = Vue éclatée (E)
manual-button-ghost = Transparence
manual-button-ghost-hint = Voir à travers les pièces en place (X)
manual-button-reset = Vue initiale
manual-button-reset-hint = Revenir à la vue choisie (R)
manual-button-back = Retour
manual-button-back-hint = Retour (flèche gauche)
manual-button-start = Commencer
manual-button-resume = Reprendre
manual-button-next = Suivant
manual-button-next-hint = Suivant (flèche droite)
manual-player-hint = Lecture ou pause (espace)
manual-view-hint = L’ensemble en 3D. Faire glisser pour tourner ; faire défiler ou pincer pour zoomer.
manual-motion-slider = Mouvement sur cette page
manual-pages = Pages
manual-page-slider = Page
manual-no-3d = Ce navigateur ne peut pas afficher la 3D (WebGL 2) : les images manquent. Toutes les étapes sont ci-dessous.
manual-no-script = Les images demandent JavaScript. Toutes les étapes sont ci-dessous.
