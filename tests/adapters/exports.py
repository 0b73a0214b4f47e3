"""Small exports in each program's layout. All hold a column 300 wide and 600 deep, compressed by 100 units and bent
about its strong axis only, by 30 units at its first end and by 10 at its second, in single curvature."""

ETABS = {
    "forces": """TABLE:  Element Forces - Columns
Story|Column|Unique Name|Output Case|Case Type|Step Type|Station|P|V2|V3|T|M2|M3
||||||m|tonf|tonf|tonf|tonf-m|tonf-m|tonf-m
Story1|C1|7|U1|Combination||0|-100|8|0|0|0|30
Story1|C1|7|U1|Combination||2.5|-100|8|0|0|0|10
Story1|C1|7|Modal|LinModEigen|Mode|0|5|0|0|0|1|1
Story1|C1|7|SX|LinRespSpec|Max|0|20|0|0|0|1|2
Story2|C1|8|ENV|Combination|Max|0|5|0|0|0|1|2
Story2|C1|8|ENV|Combination|Min|0|-50|0|0|0|-1|-2""",
    "assignments": """TABLE:  Frame Assignments - Section Properties
Story|Label|UniqueName|Shape|Auto Select List|Section Property
|
Story1|C1|7|Concrete Rectangular|N.A.|C60X30
Story2|C1|8|Filled Steel Pipe|N.A.|CFT
Story2|D1|9|Steel Tube|N.A.|BOX""",
    "areas": """TABLE:  Area Assignments - Section Properties
Story|Label|UniqueName|Section Property|Property Type
|
Story1|F1|7|Slab|Slab""",
    "columns": """TABLE:  Column Object Connectivity
Unique Name|Story|ColumnBay|UniquePtI|UniquePtJ|Length
|||||m
7|Story1|C1|1|2|3
8|Story2|C1|2|3|3""",
    "braces": """TABLE:  Brace Object Connectivity
Unique Name|Story|BraceBay|UniquePtI|UniquePtJ
9|Story2|D1|4|3""",
    "points": """TABLE:  Point Object Connectivity
UniqueName|Story|X|Y|Z
||m|m|m
1|Base|0|8|0
2|Story1|0|8|3
3|Story2|0|8|6
4|Story1|2|8|3""",
    "axes": """TABLE:  Frame Assignments - Local Axes
Story|Label|UniqueName|Angle
|||deg
Story1|C1|7|90""",
    "rectangles": """TABLE:  Frame Section Property Definitions - Concrete Rectangular
Name|Material|Depth|Width
||m|m
C60X30|B30|0.6|0.3
CORNERS|B30|0.4|0.4""",
    "filled": """TABLE:  Frame Section Property Definitions - Filled Steel Pipe
Name|Material|Outside Diameter|Wall Thickness|Fill Material
||mm|mm
CFT|C345|530|10|B40""",
    "tubes": """TABLE:  Frame Section Property Definitions - Steel Tube
Name|Material|Total Depth|Total Width|Flange Thickness|Web Thickness
||mm|mm|mm|mm
BOX|C255|300|200|8|8""",
    "bars": """TABLE:  Frame Section Property Definitions - Concrete Column Reinforcing
Name|Longitudinal Bar Material|Reinforcement Configuration|Is Designed?|Clear Cover to Ties|Number Bars 3-Dir|\
Number Bars 2-Dir|Longitudinal Bar Size|Corner Bar Size|Tie Bar Size
||||mm
C60X30|A500|Rectangular|No|30|2|4|Big|Big|10
CORNERS|A500|Rectangular|Yes|30|3|2|16|32|10""",
    "sizes": """TABLE:  Reinforcing Bar Sizes
Name|Diameter|Area
|mm|cm²
Big|28|6.16""",
}

ETABS_2016 = {
    "Column Forces": """TABLE:  Column Forces
Story|Column|Load Case/Combo|Station|P|V2|V3|T|M2|M3
|||m|kN|kN|kN|kN-m|kN-m|kN-m
Story1|C1|U1|0|-100|8|0|0|0|30
Story1|C1|U1|2.5|-100|8|0|0|0|10
Story1|C1|Modal 1|0|3|0|0|0|0|1
Story1|C1|SX Max|0|20|0|0|0|1|2""",
    "Frame Assignments - Sections": """TABLE:  Frame Assignments - Sections
Story|Label|Unique Name|Design Type|Section Type|Analysis Section
Story1|C1|7|Column|Concrete Rectangular|K""",
    "Frame Sections": """TABLE:  Frame Sections
Name|Material|Shape|t3|t2
|||mm|mm
K|B30|Concrete Rectangular|600|300""",
}

ETABS_9 = """Story;Column;Load;Loc;P;V2;V3;T;M2;M3
L1;C1;U1;0;-100;8;0;0;0;30
L1;C1;U1;2,5;-100;8;0;0;0;10
L2;C1;E MAX;0;5;0;0;0;1;2
L2;C1;E MIN;0;-50;0;0;0;-1;-2
"""

SAP2000 = """TABLE:  Element Forces - Frames
Frame|Station|OutputCase|CaseType|P|V2|V3|T|M2|M3
Text|m|Text|Text|KN|KN|KN|KN-m|KN-m|KN-m
1|0|U1|Combination|-100|8|0|0|0|30
1|2.5|U1|Combination|-100|8|0|0|0|10

TABLE:  Frame Section Assignments
Frame|SectionType|AnalSect|MatProp
Text|Text|Text|Text
1|Rectangular|K|Default
2|Rectangular|K|B15
3|Rectangular|K|Default

TABLE:  Frame Section Properties 01 - General
SectionName|Material|Shape|t3|t2
Text|Text|Text|m|m
K|B30|Rectangular|0.6|0.3

TABLE:  Frame Section Properties 02 - Concrete Column
SectionName|RebarMatL|ReinfConfig|Cover|NumBars3Dir|NumBars2Dir|BarSizeL|BarSizeC|ReinfType
Text|Text|Text|m|Unitless|Unitless|Text|Text|Text
K|A500|Rectangular|0.04|2|3|#8|10d|Check

TABLE:  Area Section Properties
Section|Material|Type|Thickness
Text|Text|Text|m
Slab|B30|Shell-Thin|0.2

TABLE:  Connectivity - Frame
Frame|JointI|JointJ
Text|Text|Text
1|1|2
2|2|3
3|3|4

TABLE:  Joint Coordinates
Joint|CoordSys|XorR|Y|Z
Text|Text|m|m|m
1|GLOBAL|0|0|0
2|GLOBAL|0|0|2.5
3|GLOBAL|0|0|5
4|GLOBAL|6|0|5"""

SAP2000_XML = """<?xml version="1.0" standalone="yes"?>
<NewDataSet>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="P" type="xs:double"/></xs:schema>
<Element_x0020_Forces_x0020_-_x0020_Frames><Frame>1</Frame><Station>0</Station><OutputCase>U1</OutputCase>
<P>-100</P><M2>0</M2><M3>30</M3></Element_x0020_Forces_x0020_-_x0020_Frames>
<Element_x0020_Forces_x0020_-_x0020_Frames><Frame>1</Frame><Station>2.5</Station><OutputCase>U1</OutputCase>
<StepType/><StepNum>0</StepNum><P>-100</P><M2>0</M2><M3>10</M3></Element_x0020_Forces_x0020_-_x0020_Frames>
</NewDataSet>"""

_RFEM_HEAD = "Member No.;Node;Location;;{};;\n;No.;x [m];;{};Section (Material) | Member Comment\n"
_RFEM_COMMENT = ";Beam | 3 - R_M1 300/600 | L : 2.500 m | \n"
RFEM_FORCES = (
    _RFEM_HEAD.format("Forces [kN];Moments [kNm]", "N;M_y / M_u;M_z / M_v")
    + _RFEM_COMMENT.join(
        ["1;1;0;;-100;30;0", "1;2;2.5;;-100;10;0", "Extremes;1;0;N;-100;30;0", "1;;1.2;M_z;-100;21;2", ""]
    )
    + "Total;;;;-100;30;2;\n1;;;;-100;10;0;\n;;;;;;;\n1;1;0;N;-100;30;0;\n"
)
RFEM_STRAINS = (
    _RFEM_HEAD.format("Axial and Shear Strains [‰]", "ε_x") + "1;1;0;;-0.06;\n1;2;2.5;;-0.05;\nTotal;;;;-0.05;\n"
)
RFEM_MODEL = {
    "Materials": "Material⏎No.||Material\n|Material Name|Type\n2|C20/25|Concrete",
    "Sections": "Section⏎No.|||Overall Dimensions [cm]\n|Section Name|Material|Width b|Depth h\n"
    "3|R_M1 30/60|2 - C20/25|30|60",
    "Nodes": "Node⏎No.|Global Coordinates\n|X [m]|Y [m]|Z [m]\n1|0|1|0\n2|0|1|-2.5",
    "Lines": "Line⏎No.||Line\n|Nodes No.|Line Type\n1|1,2|Polyline",
    "Members": "Member⏎No.|Line|Section||Length\n|No.|Start i|End j|L [m]\n1|1|3|3|2.5",
}

LIRA = {
    "forces": """Таблица усилий (стержни)
||Усилия
№ элем|№ сечен|N⏎(т)|Mk⏎(т*м)|My⏎(т*м)|Qz⏎(т)|Mz⏎(т*м)|Qy⏎(т)|№ РСН|Составл
1|1|-100|0|30|-8|0|0|1|-
1|2|-100|0|10|-8|0|0|1|-""",
    "elements": """Таблица элементов
№ элем|Тип элем|Тип жестк|Угол м.осей|№№ узлов
1|10|1|0| 1,2
2|10|1|0| 3,2
3|10|1|0| 3,4
4|10|2|0| 4,5
5|44|3|0| 3,6,7,8
6|10|1|0| 2,9
7|10|1|0| 5,10""",
    "nodes": """Таблица узлов
|Координаты|||Связи
№ узла|X⏎(м)|Y⏎(м)|Z⏎(м)|X|Y|Z
1|0|0|0|+|+|+
2|0|0|2.5|-|-|-
3|0|0|4|-|-|-
4|0|0|7|-|-|-
5|3|0|10|-|-|-
9|1|0|2.5|-|-|-
10|9|0|10|+|+|+""",
    "stiffnesses": """Тип жесткости|Имя|Параметры
1|  Брус 30 X 60|Ro=2.5,E=3e+006,GF=0
1| |B=30,H=60
2|  Труба 530 х 10|q=0.128
3|  Пластина  H 20|E=3e+006,V=0.2,H=20
4|  Двутавр 25Б1|q=0.0256
5|  Кольцо 50 X 0|D=50,d=0""",
}
LIRA_DESIGN = """Таблица РСУ
№ элем|№ сечен|№ столбца|Группа РСУ|Критерий|N⏎(кН)|Mk⏎(кН*м)|My⏎(кН*м)|Qz⏎(кН)|Mz⏎(кН*м)|Qy⏎(кН)|№№ загруж
1|1|2|A1|1|-100|0|30|-8|0|0|1 3 -4
1|2|2|A1|6|-100|0|10|-8|0|0|1 2"""

_SCAD_PREAMBLE = "Величины усилий\nЕдиницы измерения:\n   - Силы: Т\n   - Единицы длины для силовых факторов: см\n"
SCAD = (
    _SCAD_PREAMBLE
    + """Элемент|Сечение|Загружение|Номер формы|Значение
||||N|Mk|My|Qz|Mz|Qy
1|1|2||-100|0|3000|-8|0|0
1|2|2||-100|0|1000|-8|0|0
1|1|3|M1|9|9|9|9|9|9
1|1|3|SD|9|9|9|9|9|9"""
)
SCAD_DESIGN = (
    _SCAD_PREAMBLE
    + """УНГ|Элем.|Сеч.|СТ|Крит.|Вид|Значение||||||Тип
||||||N|Mk|My|Qz|Mz|Qy
--|1|1|1|1|1|-100|0|3000|-8|0|0|C
--||2|1|2|1|-100|0|1000|-8|0|0|C"""
)

SAF = {
    "Model": "Name|Test\nGlobal coordinate system|Y vertical\nLCS of cross-section|ZYX",
    "StructuralMaterial": "Name|Type|Quality\nMAT1|Concrete|C25/30",
    "StructuralCrossSection": "Name|Material|Cross-section type|Shape|Parameters [mm]\n"
    "K|MAT1|Parametric|Rectangle|600;300",
    "StructuralPointConnection": "Name|Coordinate X [m]|Coordinate Y [m]|Coordinate Z [m]\n"
    "N1|0|0|0\nN2|0|2.5|0\nN3|4|2.5|0",
    "StructuralCurveMember": "Name|Type|Cross section|Nodes\nB1|General|K|N1; N2\nB2|General|K|N2;N3",
    "ResultInternalForce1D": """Result on|Member|Load case|Load combination|Section at [m]|N [kN]|Mz [kNm]|My [kNm]
On beam|B1||U1|0|-100|0|30
On beam|B1||U1|2.5|-100|0|10
On beam|B2|LC1||0|0|0|5""",
}

ROBOT = """Barre/Noeud/Cas;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)
 87/ 169/ 101 (C);100,00>>;0,0;-8,00;0,0;30,00;0,0
 87/ 170/ 101 (C);100,00;0,0;-8,00;0,0;10,00;0,0
 87/ 169/ 4 (CQC);20,00;0,0;1,00;0,0;1,00;1,00
 87/ 169/ 1;-5,00;0,0;1,00;0,0;1,00;1,00
"""

MIDAS = {
    "forces": """Elem|Load|Part|Axial (kN)|Shear-y (kN)|Shear-z (kN)|Torsion (kN·m)|Moment-y (kN·m)|Moment-z (kN·m)
1|U1|I[1]|-100|0|8|0|30|0
1|U1|J[2]|-100|0|8|0|10|0
1|ENV(min)|2/4|-90|0|0|0|1|1
1|RX(RS)|I[1]|20|0|0|0|1|1""",
    "elements": "Element|Type|Property|B-Angle ([deg])|Node1|Node2|Node3\n1|BEAM|4|0|1|2|0",
    "nodes": "Node|X(m)|Y(m)|Z(m)\n1|0|0|0\n2|0|0|2.5",
}

STAAD = {
    "forces": """Beam|L/C|Node|Fx kN|Fy kN|Fz kN|Mx kNm|My kNm|Mz kNm
1|U1|1|100|-8|0|0|0|-30
||2|-100|8|0|0|0|10""",
    "beams": "Beam|Node A|Node B|Property Refn.|Beta\n1|1|2|1|0\n2|2|3|1|0\n3|2|4|1|0",
    "nodes": "Node|X m|Y m|Z m\n1|0|0|0\n2|0|2.5|0\n3|4|2.5|0\n4|0|2.5|4",
}


def recorder(responses, *steps, elements=((1, 1, 2),)):
    """The XML of an OpenSees recorder."""
    types = "".join(f"<ResponseType>{name}</ResponseType>" for name in responses.split())
    outputs = "".join(
        f'<ElementOutput eleTag="{tag}" node1="{start}" node2="{end}">{types}</ElementOutput>\n'
        for tag, start, end in elements
    )
    return f"<OpenSees>\n{outputs}<Data>\n" + "\n".join(steps) + "\n</Data></OpenSees>"


LOCAL_FORCES = "N_1 Vy_1 Vz_1 T_1 My_1 Mz_1 N_2 Vy_2 Vz_2 T_2 My_2 Mz_2"
OPENSEES = recorder(LOCAL_FORCES, "100 -8 0 0 0 -30 -100 8 0 0 0 10")
