"""The words that people use for the parts of a decision matrix, in lower case."""

import re
import unicodedata


def key(text: str) -> str:
    """A label without its case, accents, bracketed remark and trailing punctuation."""
    if text.isascii() and text.isalnum():
        return text.lower()
    plain = unicodedata.normalize("NFKD", text[:100].replace("ı", "i").replace("−", "-").replace("–", "-"))
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter)).casefold()
    plain = re.sub(r"(?<=\w)\s*[(\[].*[)\]]", "", plain.replace("_", " "))
    return " ".join(plain.split()).strip(".:*[]() ")


def _words(text: str) -> frozenset[str]:
    return frozenset(key(word) for word in text.split(","))


_BLANKS = r"n/a na n.a. n.a n/d n.d. nd nan null none nil missing unknown tbd tba k.a. <na> \n #n/a #nv #n/d #na #yok"
BLANK_MARKS = frozenset([*_BLANKS.split(), "无", "缺失", "暂无"])
#: A regular expression.
CURRENCY_CODES = "Rp|Rs|RM|USD|EUR|GBP|CHF|CNY|RMB|JPY|INR|IDR|BRL|CAD|AUD|SEK|NOK|DKK|PLN|TRY|TL|kr|zł|Kč"
#: Suffixes that scale a number, so that a bare number in the same column is on another scale.
MAGNITUDES = _words("%,‰,k,m,b,bn,mn,mm,mio,mrd,mil,million,billion,thousand,juta,jt,rb,ribu,lakh,cr,万,亿,千")

BENEFIT = _words(
    "benefit,benefits,max,maximum,maximise,maximize,maks,+,b,higher,high,"
    "larger,bigger,greater,more,maximieren,maximiser,maximizar,maximisation,maximization,越大越好,"
    "up,↑,profit,gain,positive,beneficial,fayda,keuntungan,benefício,nutzen,bénéfice,正向,正,效益型,效益,极大型,正向指标"
)
COST = _words(
    "cost,costs,min,minimum,minimise,minimize,-,c,lower,low,down,↓,negative,"
    "smaller,less,fewer,minimieren,minimiser,minimizar,minimisation,minimization,越小越好,"
    "non-beneficial,non beneficial,maliyet,biaya,custo,costo,coste,kosten,coût,负向,负,逆向,成本型,成本,极小型,负向指标"
)
#: A regular expression for what stands around those words, as in "the lower the better" or "cost criterion".
DIRECTION_FILLER = r"\b(the|is|to|better|best|criterion|criteria|type|attribute|indicator)\b"
#: Words for a direction that in a heading may as well be a unit or a description.
UNCLEAR_IN_HEADINGS = _words("min,max,maks,minimum,maximum,+,-,b,c,high,low,higher,lower,up,down,gain,profit")

DIRECTION_ROWS = _words(
    "type,types,direction,directions,impact,impacts,objective,objectives,goal,sense,criteria type,criterion type,"
    "criteria types,min/max,max/min,benefit/cost,cost/benefit,polarity,optimisation,optimization,atribut,attribute,"
    "jenis,tipe,tipo,typ,richtung,ziel,sens,kriter yönü,yön,方向,类型,指标类型,指标方向,属性"
)
WEIGHT_ROWS = _words(
    "weights,weight,w,wj,w j,wi,weighting,weightage,importance,criteria weights,criterion weight,criteria weight,"
    "weight %,bobot,bobot kriteria,peso,pesos,poids,gewicht,gewichte,gewichtung,waga,wagi,ağırlık,ağırlıklar,"
    "kriter ağırlıkları,вес,веса,权重"
)
#: A regular expression for a longer label that can only mean weights, such as "Relative weight".
WEIGHT_LABEL = re.compile(
    r"((relative|normali[sz]ed|final|global|ahp|entropy|expert|subjective|importance|criteri(a|on)) )*"
    r"(weights?|weightings?|importance)( (factors?|coefficients?|values?|vector|in %|%|of (the |each )?criteri(a|on)))?"
)
#: Labels that seldom name an alternative.
SUSPECT_LABEL = re.compile(
    r"\b(weights?|weighting|priority|priorities|targets?|thresholds?|beneficial|sqrt|squares|square root|ideal)\b|^w$"
)
BOUND_ROWS = {"lower bound": "lower", "lower bounds": "lower", "upper bound": "upper", "upper bounds": "upper"}
UNIT_ROWS = _words("unit,units,einheit,unité,unidad,unidade,satuan,birim,单位")
UNITS = _words("%,$,€,£,¥,usd,eur,kg,g,t,km,m,cm,mm,h,s,min,kw,kwh,mw,gb,mb,km/h,mph,years,days,hours,points,score")

#: Rows that may hold a statistic of the rows above, and which statistics each label can mean.
STATISTIC_ROWS = {
    word: statistic
    for statistic, words in {
        "extreme": "min,max,maks,minimum,maximum,maksimum,best,worst,ideal,anti-ideal,nadir,最大值,最小值",
        "sum": "total,totals,sum,grand total,summe,gesamt,soma,suma,somme,toplam,jumlah,итого,合计,总计",
        "centre": "mean,average,avg,median,mittelwert,média,promedio,moyenne,ortalama,rata-rata,平均,平均值,均值",
        "spread": "std,stdev,std dev,sd,standard deviation,variance,range,标准差",
        "count": "count,n",
    }.items()
    for word in _words(words)
}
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
    "id,no,#,nr,n°,nº,s/n,s.no,sl no,sr no,index,row,code,kode,código,sku,key,unnamed: 0,sıra,序号,编号"
)
RANK_COLUMNS = _words("rank,ranks,ranking,final rank,overall rank,rang,peringkat,sıralama,posição,排名,名次,排序")
RESULT_COLUMNS = _words("score,result,closeness,utility,net flow,topsis score,performance score,nilai,skor,得分")
TOTAL_COLUMNS = _words(
    "total,totals,sum,grand total,total score,overall score,final score,weighted score,weighted sum,average,mean,"
    "summe,gesamt,toplam,jumlah,итого,合计,总计,总分,综合得分"
)
CRITERIA_CORNERS = _words(
    "criterion,criteria,indicator,indicators,attribute,factor,factors,kriter,critério,criterio,kriterium,指标"
)
