### Chinese (simplified), for all that a builder reads. A language model wrote it, and no native speaker has checked it.
### en.ftl explains the entries, and stands in for those that are not here.

locale = zh-CN

## Quantities

quantity-seconds = { $seconds } 秒
quantity-minutes-seconds =
    { $seconds ->
        [0] { $minutes } 分钟
       *[other] { $minutes } 分 { $seconds } 秒
    }
quantity-hours-minutes =
    { $minutes ->
        [0] { $hours } 小时
       *[other] { $hours } 小时 { $minutes } 分钟
    }

## What things are called. The gender of a designer's name is not known, so no name takes an article

manual-new-pieces =
    { $count ->
        [1]
            { $only ->
                [yes] { $name }
               *[no] 1 个{ $name }
            }
       *[other] { $count } 个{ $name }
    }
manual-prepared-pieces =
    { $count ->
        [1] 已准备好的{ $name }
       *[other] { $count } 个已准备好的{ $name }
    }
manual-placed-pieces =
    { $count ->
        [1] { $name }
       *[other] { $count } 个{ $name }
    }
manual-already-placed = 已装好的{ $parts }
manual-subassembly = 组件{ "\u00a0" }{ $letter }
manual-product = 产品{ "\u00a0" }{ $letter }
manual-subassemblies =
    { $count ->
        [1] { $name }
       *[other] { $count } 个{ $name }
    }{ $titled ->
        [yes] （{ $title }）
       *[no] { "" }
    }
manual-item-reference = （序号 { NUMBER($number, useGrouping: 0) }）
manual-step-link = 第 { NUMBER($number, useGrouping: 0) } 步
manual-kind =
    { $kind ->
        [screw] 螺钉
        [set_screw] 紧定螺钉
        [nut] 螺母
        [washer] 垫圈
        [insert] 嵌件
        [pin] 销
        [rivet] 铆钉
        [t_nut] T 型螺母
       *[part] 零件
    }
manual-second-tool = 第二把{ $tool }
item-fastener =
    { $kind ->
        [set_screw] { $size } 紧定螺钉
        [nut] { $size } 螺母
        [t_nut] { $size } T 型螺母
        [washer] { $size } 垫圈
        [insert] { $size } 嵌件
        [pin] { $size } 销
        [rivet] { $size } 铆钉
       *[screw] { $size } 螺钉
    }
item-nameless = 零件
item-head =
    { $head ->
        [socket] 圆柱头
        [hex] 六角头
        [button] 半圆头
        [pan] 盘头
        [countersunk] 沉头
       *[round] 圆头
    }
item-drive =
    { $drive ->
        [hex] 外六角
        [square] 四方
        [slot] 一字槽
        [cross] 十字槽
        [torx] 梅花槽
       *[hex_socket] 内六角
    }
item-sized-drive =
    { $drive ->
        [hex] 对边 { $size_mm } mm
        [square] 四方 { $size_mm } mm
       *[hex_socket] 内六角 { $size_mm } mm
    }
item-detail = { JOIN($details, "，") }
item-named =
    { $count ->
        [1] { $label }
       *[other] 每个{ $label }
    }
item-others = 其他零件
unit-bearing =
    { $kind ->
        [roller] 滚子轴承 { $size }
       *[ball] 球轴承 { $size }
    }
unit-captive-washer = { $size } 组合螺钉
unit-wire = 导线
unit-locked = { $name }及另外 { $more } 个零件
unit-left-whole = { $name }及其 { $more } 个零件

## Tools

tool-name =
    { $kind ->
        [hex_key] 内六角扳手
        [spanner] 扳手
        [cross_screwdriver] 十字螺丝刀
        [flat_screwdriver] 一字螺丝刀
        [Torx_driver] 梅花螺丝刀
        [screwdriver] 螺丝刀
        [rivet_gun] 铆钉枪
        [insert_tool] 嵌件安装工具
       *[other] { $name }
    }
tool-sized = { ROUND($size_mm, 4) } mm { $tool }
tool-tweezers = 镊子或细杆
tool-for-bond =
    { $bond ->
        [glue] 胶水
       *[weld] 焊机和夹具
    }

## The sentences of a step

manual-nothing-to-assemble = 无需装配：{ $piece }是单个零件。
manual-start =
    { $main ->
        [yes] 从{ $piece }开始总装。按图示将其放在工作台上。
       *[no] 从{ $piece }开始。按图示将其放在工作台上。
    }
manual-start-subassembly =
    { $copies ->
        [1] 单独装配{ $subassembly }。从{ $piece }开始。
       *[other] 装配 { $copies } 个{ $subassembly }。每个都从{ $piece }开始。
    }
manual-prepare =
    { $copies ->
        [1] 安装前先准备{ $pieces }。
       *[other] 准备{ $pieces }。对每一个：
    }
manual-resume-main = 回到总装。
manual-resume-subassembly = 回到{ $subassembly }。
manual-turn =
    { $turn ->
        [over] 将工件翻面
        [quarter] 将工件翻转 90°
       *[tilt] 将工件倾斜
    }{ $lies ->
        [top] ，使{ $part }朝上。
        [bottom] ，使{ $part }朝下。
       *[unclear] ，如图所示。
    }
manual-action =
    { $verb ->
        [fix] 固定
        [glue] 粘接
        [weld] 焊接
        [guide] 导入
        [hold] 扶住
        [lay] 平放
        [lower] 放下
        [place] 放置
        [press] 压装
        [push] 推入
        [screw] 拧入
        [seat] 装入
        [slide] 滑入
        [thread] 旋上
       *[fit] 安装
    }{ $placed ->
        [yes] { $what }，{ $where }
       *[no] { $what }
    }{ $tighten ->
        [yes] ，然后拧紧
       *[no] { "" }
    }{ $listed ->
        [yes] ：
       *[no] 。
    }
manual-where =
    { $route ->
        [against] 使其靠紧{ $target }
        [in] 使其位于{ $target }内
        [into] 使其进入{ $target }
        [on] 使其位于{ $target }上
        [onto] 使其落在{ $target }上
        [over] 使其套住{ $target }
        [through] 使其穿过{ $target }
        [to] 使其连接到{ $target }
        [through_into] 使其穿过{ $passed }进入{ $target }
        [over_onto] 使其套过{ $passed }落在{ $target }上
        [over_against] 使其套过{ $passed }靠紧{ $target }
       *[nowhere] 位置如图所示
    }{ $side ->
        [below] ，从下方装入
        [beside] ，从侧面装入
       *[any] { "" }
    }{ $path ->
        [edgewise] ，边缘先进入
        [bent] ，沿虚线分 { $moves } 段直线移动
        [turning] ，沿虚线按图示转动
       *[straight] { "" }
    }
manual-in-turn = 逐个进行，{ $where }
manual-place = { $count } 个：{ $where }
manual-more-places = 另外 { $count } 个，如图所示
manual-place-by-place = 装完一处再装下一处：{ $order }。
manual-then = { $first }，然后{ $second }
manual-snap = 此处为卡扣或过盈配合：{ $one }和{ $other }需要略微变形才能通过。
manual-flexible = 按需要弯曲或拉伸{ $parts }。未检查碰撞。
manual-locked = 本说明书未说明如何装配{ $parts }：请见封面。
manual-remark =
    { $of_all ->
        [yes] { "" }
       *[no] 对于{ $parts }：
    }{ $torque_nm ->
        [0] { $text }
       *[other] 拧紧至 { ROUND($torque_nm, 6) } N·m。{ $text }
    }
manual-implied =
    用{ $what }{ $has_nuts ->
        [yes] 和{ $nuts }
       *[no] { "" }
    }紧固，{ $where }{ $confirmed ->
        [yes] 。
       *[no] （假定）。
    }
manual-implied-detail =
    { $confirmed ->
        [yes] 模型中没有
       *[no] 假定：模型中没有
    }{ $countersunk ->
        [yes] ；沉头
       *[no] { "" }
    }
manual-implied-caution = 模型的孔需要 { $count } 个紧固件，但模型中没有。其规格为假定值：购买前请核对。
manual-stand-up = 按图示将其立正。
manual-extra =
    { $timed ->
        [yes] 然后：{ $name }（{ $time }）。{ $note }
       *[no] 然后：{ $name }。{ $note }
    }
manual-set-aside = 放在一旁，留到{ $step }使用。

## A step's notes

note-use-key = 直柄工具无法伸入：请用 L 形扳手。
note-use-spanner = 套筒无法伸入：请从侧面使用开口扳手。
note-use-tweezers = 手指无法伸到此处：请用镊子或细杆。
note-no-room-to-hold =
    未找到可用工具固定{ $kind ->
        [set_screw] 紧定螺钉
        [nut] 螺母
       *[screw] 螺钉
    }的空间。
note-keep-from-turning =
    用另一件工具固定{ $kind ->
        [set_screw] 紧定螺钉
        [nut] 螺母
       *[screw] 螺钉
    }，防止其转动{ $has_tool ->
        [yes] （{ $tool }）。
       *[no] 。
    }
note-e-clip = 从侧面将开口挡圈推入槽内，直至卡紧。
note-circlip =
    { $on_shaft ->
        [no] 用卡簧钳收紧挡圈，并检查其整圈都已进入槽内。
       *[yes] 用卡簧钳撑开挡圈，并检查其整圈都已进入槽内。
    }
note-nothing-to-thread-into = 此件用于安装产品：模型中没有与之配合的螺纹。
note-lacking-t-nut =
    先为每个螺钉在槽中放入一个 { $size } T 型螺母{ $confirmed ->
        [yes] 。
       *[no] （假定）。
    }
note-start-t-nut = 用手旋上 T 型螺母，不要拧紧，以便安装。
note-left-hand-thread = 此处为左旋螺纹：逆时针旋转为拧紧。
note-insert = 若为塑料件，用热烙铁将嵌件压至与表面齐平，然后待其冷却。
note-polarity = 先对照需要相吸的磁铁，检查每个磁铁的极性。
note-press-bearing =
    { $in_housing ->
        [no] 只可对轴承内圈施压。
       *[yes] 只可对轴承外圈施压。
    }
note-reach-under = 如需从下方操作，请将工件垫高或伸出工作台边缘。
note-weld =
    夹紧并点焊每个零件，检查是否垂直，然后焊接。{ $stated ->
        [yes] { "" }
       *[no] 焊接为假定：模型在此处没有紧固件。
    }
note-glue = 因配合较松，假定使用胶水。
note-fix =
    模型未显示此件的固定方式。{ $stock ->
        [device] 请使用厂家提供的螺钉或卡扣。
        [timber] 请使用木螺钉或胶水。
        [metal] 请用螺栓连接或焊接。
        [extrusion] 请使用角件或端面螺钉，并检查框架是否方正。
       *[other] 请使用螺钉或胶水。
    }
note-turn-over-drop = 翻转工件时，防止{ $parts }掉出。
note-carry-drop = 搬动时防止{ $parts }掉落。
note-hold-until-tight = 扶住{ $parts }，直到连接拧紧。
note-hold-until-next = 扶住或撑住{ $parts }，直到后续零件装好。
note-nothing-holds = 在此朝向下，模型中没有任何结构固定{ $parts }：请扶住、粘住或夹住。

## Around a step's sentences

manual-step-title = 第 { NUMBER($number, useGrouping: 0) } 步，共 { NUMBER($total, useGrouping: 0) } 步
manual-of-steps = / { NUMBER($total, useGrouping: 0) }
manual-step-time =
    { $each ->
        [yes] 每个约 { $time }
       *[no] 约 { $time }
    }
manual-group =
    { $prepared ->
        [yes] 准备 { $letter }
       *[no] 组件 { $letter }
    }
manual-step-span =
    { $several ->
        [yes] 第 { $first } 至 { $last } 步
       *[no] 第 { $first } 步
    }
manual-step-time-hint = 估计值
manual-separate = 产品 { $letter }
manual-main-assembly = 总装
manual-chapter = 第 { $number } 章
manual-continued = （续）
manual-contents = 目录
manual-make = 做 { $count } 个
manual-made-in = 来自{ $step }
manual-item = 序号 { NUMBER($number, useGrouping: 0) }
manual-for-each = 每个用 { $count } 件
manual-tag-locked = 无法拆分
manual-tag-assembled = 已装配好

## The cover and the last page

manual-piece-count = { $count } 个零件
manual-step-count = { $count } 个步骤
manual-title = { $product }：装配说明书
manual-eyebrow = 装配说明书
manual-cover = 封面
manual-cautions = 开始之前
manual-locked-unit = 本说明书将{ $unit }的 { $count } 个零件视为一个整体：未找到装配它们的方法。
manual-service = 本说明书用于维修后装回{ $part }。拆卸时请按相反顺序操作。
manual-left-out = 掰下并丢弃打印支撑：{ $pieces }。
manual-several-products = 模型包含 { $count } 个互不接触的产品，需分别装配。
manual-tools = 工具
manual-no-tools = 所有步骤均无需工具。
manual-parts = 零件
manual-by = 作者：{ $author }
manual-revision = 版本 { $revision }
manual-licence = 许可：{ $licence }
manual-supplies = 另需
manual-kit = 请为本章备好以下物品。
manual-safety = 安全
manual-signed = 操作人
manual-dated = 日期
manual-true-size = 实际大小
manual-true-size-check = 请按 100% 比例打印。此线长度应为 50 mm。
manual-sheet-number = 第 { $number } 页，共 { $total } 页
manual-translated = 标准语句由语言模型翻译。
manual-done = 完成
manual-complete = { $product }装配完成。
manual-none-left-over = 不应有剩余零件。
manual-credit =
    { $sourced ->
        [yes] 由 buildorder 根据 { $source } 生成。
       *[no] 由 buildorder 生成。
    }
bom-column =
    { $column ->
        [item] 序号
        [quantity] 数量
        [name] 名称
       *[detail] 说明
    }

## Controls. The keys are the same in every language

manual-button-find =
    { $has_contents ->
        [yes] 目录
       *[no] 搜索
    }
manual-player =
    { $state ->
        [pause] 暂停
        [replay] 重播
       *[play] 播放
    }
manual-inset =
    { $kind ->
        [turn] 翻转工件
        [overview] 位置
       *[detail] 局部放大
    }
manual-button-parts = 全部零件
manual-button-find-hint = 查找步骤 (/)
manual-button-close = 关闭
manual-search = 搜索零件、规格或工具
manual-none-found = 没有包含所有这些词的步骤。
manual-button-print = 打印
manual-button-explode = 爆炸图
manual-button-explode-hint = 爆炸视图 (E)
manual-button-ghost = 透视
manual-button-ghost-hint = 透视已装好的零件 (X)
manual-button-reset = 重置视图
manual-button-reset-hint = 回到预设视图 (R)
manual-button-back = 上一步
manual-button-back-hint = 上一步（左方向键）
manual-button-start = 开始
manual-button-resume = 继续
manual-button-next = 下一步
manual-button-next-hint = 下一步（右方向键）
manual-player-hint = 播放或暂停（空格键）
manual-view-hint = 工件的三维视图。拖动可旋转；滚动或双指捏合可缩放。
manual-motion-slider = 本页的动作
manual-pages = 页面
manual-page-slider = 页码
manual-no-3d = 此浏览器无法显示三维图形（WebGL 2），因此没有图片。所有步骤见下文。
manual-no-script = 显示图片需要 JavaScript。所有步骤见下文。
