"""The words that people use for the parts of a decision matrix, in lower case."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=2**12)
def label_key(text: str) -> str:
    """Return a label without its case, accents, bracketed remark and trailing punctuation."""
    if text.isascii() and text.isalnum():
        return text.lower()
    plain = unicodedata.normalize("NFKD", text[:100].replace("ı", "i").replace("−", "-").replace("–", "-"))
    # This invisible character asks for the coloured form of a tick or another sign.
    plain = plain.replace("\ufe0f", "")
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter)).casefold()
    plain = re.sub(r"(?<=\w)\s*[(\[].*[)\]]", "", plain.replace("_", " "))
    return " ".join(plain.split()).strip(".:*[]() ")


def _words(text: str) -> frozenset[str]:
    return frozenset(label_key(word) for word in text.split(","))


_BLANKS = r"n/a na n.a. n.a n/d n.d. nd nan null none nil missing unknown tbd tba k.a. <na> \n #n/a #nv #n/d #na #yok"
BLANK_MARKS = frozenset([*_BLANKS.split(), "无", "缺失", "暂无"])
#: A regular expression.
CURRENCY_CODES = "Rp|Rs|RM|USD|EUR|GBP|CHF|CNY|RMB|JPY|INR|IDR|BRL|CAD|AUD|SEK|NOK|DKK|PLN|TRY|TL|kr|zł|Kč"
#: Suffixes that scale a number, so that a bare number in the same column is on another scale.
MAGNITUDES = _words("%,‰,k,m,b,bn,mn,mm,mio,mrd,mil,million,billion,thousand,juta,jt,rb,ribu,lakh,cr,万,亿,千")

BENEFIT = _words(
    "benefit,benefits,benf,bene,ganancia,beneficio,vantagem,zysk,stymulanta,"
    "maksimum,maksimal,макс,максимум,مثبت,سود,lợi ích,最大化,최대,massimizzare,maksimize,maksimizasyon,"
    "极大,正指标,"
    "max,maximum,maximise,maximize,maks,+,b,higher,high,"
    "larger,bigger,greater,more,maximieren,maximiser,maximizar,maximisation,maximization,越大越好,"
    "up,↑,profit,gain,positive,beneficial,fayda,keuntungan,benefício,nutzen,bénéfice,正向,正,效益型,效益,极大型,正向指标"
)
COST = _words(
    "cost,costs,nb,nonbeneficial,non-benefit,non benf,non-benf,koszt,destymulanta,minimal,мин,极小,负指标,逆向指标,"
    "минимум,منفی,هزینه,chi phí,最小化,최소,minimizzare,minimizasyon,"
    "min,minimum,minimise,minimize,-,c,lower,low,down,↓,negative,"
    "smaller,less,fewer,minimieren,minimiser,minimizar,minimisation,minimization,越小越好,"
    "non-beneficial,non beneficial,maliyet,biaya,custo,costo,coste,kosten,coût,负向,负,逆向,成本型,成本,极小型,负向指标"
)
#: A regular expression for what stands around those words, as in "the lower the better" or "cost criterion".
DIRECTION_FILLER = r"\b(the|is|to|better|best|criterion|criteria|type|attribute|indicator)\b"
#: Words for a direction that in a heading may as well be a unit or a description.
UNCLEAR_IN_HEADINGS = _words("min,max,maks,minimum,maximum,+,-,b,c,nb,high,low,higher,lower,up,down,gain,profit")

DIRECTION_ROWS = _words(
    "type,types,direction,directions,impact,impacts,objective,objectives,goal,sense,criteria type,criterion type,"
    "criteria types,min/max,max/min,benefit/cost,cost/benefit,polarity,optimisation,optimization,atribut,attribute,"
    "jenis kriteria,tipe kriteria,sifat,cost benefit,benefit cost,min max,max min,"
    "minmax,preference direction,jenis,tipe,tipo,typ,richtung,ziel,sens,"
    "направление,тип,نوع,kriter yönü,yön,方向,类型,指标类型,指标方向,属性"
)
WEIGHT_ROWS = _words(
    "weights,weight,w,wj,w j,wi,weighting,weightage,importance,criteria weights,criterion weight,criteria weight,"
    "weight %,bobot,bobot kriteria,peso,pesos,poids,gewicht,gewichte,gewichtung,wichtung,"
    "gewichtungsfaktor,waga,wagi,ağırlık,ağırlıklar,"
    "kriter ağırlıkları,вес,веса,权重,权重系数,權重,重み,가중치,kepentingan,tingkat kepentingan,"
    "nilai bobot,pesi,váha,váhy,"
    "ponderación,pondération,ponderação,trọng số,وزن"
)
#: A regular expression for a longer label that can only mean weights, such as "Relative weight".
WEIGHT_LABEL = re.compile(
    r"((relative|normali[sz]ed|final|global|overall|local|ahp|entropy|expert|subjective|importance|criteri(a|on)) )*"
    r"(weights?|weightings?|importance)"
    r"( (factors?|ratings?|coefficients?|values?|vector|in %|%|of (the |each )?criteri(a|on)))?"
)
#: Labels of weights that are also the names of criteria.
MAYBE_CRITERIA = _words("weight,w,importance,gewicht,peso,poids,waga,váha,ağırlık,вес,وزن,bobot")
#: Labels that seldom name an alternative.
SUSPECT_LABEL = re.compile(
    r"\b(weights?|weighting|priority|priorities|targets?|thresholds?|beneficial|sqrt|squares|square root|ideal)\b|"
    r"^(w|[ax]0|optimal|optimum|out of|full marks|(max|maximum) (points|score|marks)|points possible|multiplier|"
    r"coefficients?)$"
)
#: The labels of what else a file can say of its criteria, with the role of each.
STATEMENT_ROWS = {
    word: role
    for role, words in {
        "lower-bounds": "lower bound,lower bounds",
        "upper-bounds": "upper bound,upper bounds",
        "ideals": "ideal,ideals,ideal value,ideal values,ideal range",
        "must-haves": "must have,must haves,must-have,must-haves,require,required,requirement,requirements",
        "order": "order of importance,importance order,importance rank,rank of importance,priority order",
        "groups": "group,groups,criteria group,criterion group,category,dimension",
        "group-weights": "group weight,group weights,category weight,dimension weight",
    }.items()
    for word in _words(words)
}
#: Labels under which true or 1 means a benefit, and those under which it means a cost.
BENEFIT_FLAGS = _words("benefit,beneficial,is benefit,maximise,maximize,higher is better,is max")
COST_FLAGS = _words("is cost,minimise,minimize,lower is better,is min")
TRUTHS = {"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}
#: Marks of weights that were worked out from others, and so are nobody's own.
WORKED_OUT = re.compile(r"normal|relativ|final|global|overall|local|entropy|critic|ahp|mean|average|total|%")
#: Marks of the weights that already take their groups' weights into account.
OVERALL_LABEL = re.compile(r"final|global|overall")
#: Labels of rows that set up another method, or hold its workings.
SETTING_LABEL = re.compile(
    r"\b(indifference|veto|preference (fn|function|threshold)|[pq] threshold)\b|^[pq]: |^weighted( (score|total))?$"
)
UNIT_ROWS = _words("unit,units,einheit,unité,unidad,unidade,satuan,birim,单位")
UNITS = _words("%,$,€,£,¥,usd,eur,kg,g,t,km,m,cm,mm,h,s,min,kw,kwh,mw,gb,mb,km/h,mph,years,days,hours,points,score")

#: Labels of rows that may hold a statistic of the other rows.
STATISTIC_ROWS = _words(
    "min,max,maks,minimum,maximum,maksimum,best,worst,ideal,anti-ideal,nadir,a+,a-,f+,f-,pis,nis,最大值,最小值,"
    "ideal best,ideal worst,positive ideal,negative ideal,best value,worst value,v+,v-,"
    "total,totals,sum,grand total,summe,gesamt,soma,suma,somme,toplam,jumlah,итого,合计,总计,"
    "mean,average,avg,median,mittelwert,média,promedio,moyenne,ortalama,rata-rata,平均,平均值,均值,"
    "std,stdev,std dev,sd,standard deviation,variance,range,标准差,count"
)
#: A label such as "Subtotal", "North total" or "f*", for a row that may hold a statistic of others.
TOTAL_LABEL = re.compile(r"\b((sub-?)?totals?|average|mean|zwischensumme|jumlah)\b|小计|^fj?[-+*]j?$")
#: A heading such as "Total points", for a column that may add up the others.
TOTAL_HEADING = re.compile(r"\b((sub-?)?totals?|sum|\w*summe|gesamt\w*|nutzwert|overall|weighted|jumlah|toplam|net)\b")
SCORE_WORD = re.compile(r"(score|\bindex|\bresult|\brating)$")
#: Headings in a table of criteria, other than those of statements and statistics.
SETTING_COLUMNS = _words("p,q,v,s,threshold,target,step,scale,normalisasi,normalized,normalised,percent,percentage,%")
FOOTNOTE = re.compile(
    r"[*†]|#(?!\d)|(sources?|notes?|fonte|fuente|quelle|sumber|kaynak|generated|exported)\b|注|来源|数据来源|备注"
)

NAME_COLUMNS = _words(
    "name,names,alternative,alternatives,alternatif,alternativa,alternativas,option,options,candidate,model,product,"
    "supplier,vendor,scenario,label,item,project,nama,nome,nombre,nom,ad,isim,название,名称,方案,姓名"
)
#: Headings that can be a criterion, but whose numbers are names when nothing else is.
NUMBERED_COLUMNS = _words("alt,site,plant,year,unit,run,trial,experiment,case,machine,store,branch,lot,bid,offer,dmu")
ID_COLUMNS = _words(
    "id,no,#,nr,n°,nº,s/n,s.no,sl no,sr no,index,row,code,kode,código,sku,key,unnamed: 0,sıra,序号,编号,"
    "cnpj,cpf,nim,nik,nip,nis,nisn,isbn,ean,zip,postcode,phone,学号,fid,objectid,fips,geoid,npm"
)
RANK_COLUMNS = _words(
    "rank,ranks,ranking,final rank,overall rank,rang,rangking,peringkat,sıralama,posição,ранг,排名,名次,排序"
)
RESULT_COLUMNS = _words("score,result,closeness,utility,net flow,topsis score,performance score,nilai,skor,得分")
#: Headings that name a method, or what one computes.
METHOD_RESULT = re.compile(
    r"\b(topsis|todim|vikor|saw|moora|waspas|promethee|closeness|preferensi|nilai akhir|skor akhir)\b|贴近度|"
    r"^(p|c|cc|q|v) ?i$|^(composite|preference|utility) (score|index|value)$"
)
COORDINATES = _words("latitude,longitude,lat,lon,long,lng,lintang,bujur,经度,纬度")
TOTAL_COLUMNS = _words(
    "total,totals,sum,grand total,total score,overall score,final score,weighted score,weighted sum,average,mean,"
    "summe,gesamt,toplam,jumlah,итого,合计,总计,总分,综合得分"
)
CRITERIA_CORNERS = _words(
    "criterion,criteria,indicator,indicators,attribute,factor,factors,kriter,critério,criterio,kriterium,指标,"
    "kriteria,kriterler,critère,kryterium,kriterien,criterios,критерий,variable,metric,measure,parameter,aspect,"
    "criterion name,criteria name,indicator name,series name,criterion id,nama kriteria,id kriteria,"
    "requirement,requirements,evaluation criteria,selection criteria,decision criteria"
)
VALUE_COLUMNS = _words("value,values,score,scores,rating,grade,mark,result,performance,nilai,skor,valor,wert,值,得分")
#: Subheadings of the column that holds the rating, beside a measurement or a product.
RATING_COLUMNS = _words("rating,score,grade,points,punkte,note,bewertung,nota,nilai,skor")
DESCRIPTION_LABELS = _words("description,definition,details,comment,comments,notes,beschreibung,keterangan,descripción")
#: What numbered or lettered names begin with, if they are alternatives, criteria, or people.
ALTERNATIVE_STEMS = (NAME_COLUMNS - {"item", "label", "ad"}) | _words("a,alt,site,concept,design,bidder,variante,idea")
CRITERION_STEMS = CRITERIA_CORNERS | _words("c,k,g,cr,crit")
PERSON_LETTERS = _words("d,e,j,r,dm")
#: Words that many criteria have in their names, and few alternatives.
CRITERION_WORD = re.compile(
    r"\b(costs?|price|quality|performance|reliability|safety|security|ease|usability|support|speed|size|risk|time|"
    r"efficiency|durability|availability|maintenance|complexity|scalability|accuracy|power|kosten|preis|qualitat|"
    r"harga|biaya|kualitas|custo|costo|precio|preco|calidad|qualidade|cout|prix|maliyet|fiyat|kalite)\b|成本|价格|质量"
)
MATRIX_SHEET = re.compile(r"matri|decision|data|input|entscheid|nutzwert|evaluat")
#: What each sign of a Pugh chart stands for, and what may stand in the column of its baseline.
PUGH_SIGNS = {"+": 1, "++": 2, "S": 0, "O": 0, "=": 0, "0": 0, "-": -1, "−": -1, "–": -1, "--": -2, "−−": -2}
PUGH_BASELINES = _words(",d,a,t,u,m,datum,base,baseline,ref,reference")
YEAR = re.compile(r"(19|20)\d\d")
TIME_COLUMNS = _words(
    "year,yr,period,month,quarter,date,season,wave,round,time period,tahun,ano,año,année,jahr,yıl,rok,год,年,年份,年度"
)

_PERSON = (
    r"(experts?|judges?|raters?|assessors?|evaluators?|reviewers?|respondents?|jurors?|panell?ists?|voters?|scorers?|"
    r"appraisers?|stakeholders?|decision[ -]?makers?|dm|pakar|ahli|juri|penilai|responden|uzman|karar verici|kv|"
    r"experto|experte|especialista|avaliador|evaluador|decisor|gutachter|эксперт|专家|评委)"
)
#: The heading of a column that names who gave each row.
PERSON_COLUMN = re.compile(rf"{_PERSON}( (name|id|no|number))?|(scored|rated|assessed) by")
#: Headings that may as well stand above the alternatives.
MAYBE_PERSON_COLUMNS = _words("person,people,member,participant,user,who")
#: A name such as "Expert 2" or "DM-B".
PERSON_NAME = re.compile(rf"(?<![^\W\d_]){_PERSON}([ #-]*\d+|[ :-]+\w+|(?<=[家委])\w+)|^(person|member) ?\d+")
#: The heading of a column that says how much each person counts.
PERSON_WEIGHT_COLUMN = re.compile(
    rf"({_PERSON}|person|member|vote|voting)('?s)? (weight|importance|share|power)s?|counts|say"
)
#: The low, the likely and the high value of an uncertain figure.
PARTS = (
    _words("l,low,lower,lo,min,minimum,a,a1,pessimistic,worst,from"),
    _words("m,mid,middle,medium,med,mode,modal,likely,most likely,b,a2,base,expected"),
    _words("u,h,r,high,upper,up,hi,max,maximum,c,a3,optimistic,best,to"),
)
