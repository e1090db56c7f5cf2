// What the scripts that have few or no pictures read as.
import assert from "node:assert/strict";
import { test } from "node:test";
import { field, gauge, measure, scroll, wordWrap } from "../../../mod.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { alone, assertPairs, PANEL, shown, starvedDisplay } from "../../support/words.ts";

const NO_KANA = { charset: "st0b" };
const JAPANESE = { ...NO_KANA, language: "ja" };
const spells = async (options, pairs) => assertPairs(pairs, await starvedDisplay(options));

test("every kana has its Hepburn spelling", () =>
  spells(
    NO_KANA,
    `あいうえお=aiueo かきくけこ=kakikukeko がぎぐげご=gagigugego さしすせそ=sashisuseso
    ざじずぜぞ=zajizuzezo たちつてと=tachitsuteto だぢづでど=dajizudedo なにぬねの=naninuneno
    はひふへほ=hahifuheho ばびぶべぼ=babibubebo ぱぴぷぺぽ=papipupepo まみむめも=mamimumemo
    やゆよ=yayuyo らりるれろ=rarirurero わゐゑをん=waieon ゔヷヸヹヺ=vuvavivevo ヵヶ=kake ぁ=a ゖ=ke`,
  ));

test("small kana, doubled consonants, n and repeat marks depend on their neighbours", () =>
  spells(
    NO_KANA,
    `きゃきゅきょ=kyakyukyo しゃちゅじょ=shachujo シェ=she ウィ=wi クヮ=kwa トゥ=tu デュ=dyu
    フォ=fo かぁ=kaa ねぇ=nee きぃ=kii イェ=ie キュィ=kyui トゥィ=tui きって=kitte まっち=matchi あっ=a'
    あっあ=a'a あっな=a'na きんえん=kin'en こんや=kon'ya あんな=anna ほんき=honki こゝろ=kokoro
    たゞ=tada ぶゝ=bufu ヽ=- あゝゝ=aaa ゛=' ゟ=yori`,
  ));

test("a ROM with katakana shows common kana for rare ones, and voicing marks apart", () =>
  spells({}, "ヮヵヶヰヱ=ﾜｶｹｲｴ ぱば=ﾊﾟﾊﾞ ｶﾞｷ=ｶﾞｷ ｦﾝ=ｦﾝ ｡･=｡･"));

test("a ROM with only some katakana gets Hepburn", async () => {
  const rom = { 0xb1: "ｱｲｳｴｵｶ" };
  assert.equal((await shown(["アサ"], {}, { ...PANEL, rom }))[0], "asa");
});

test("kanji are read by the word, by themselves, or as in a compound", () =>
  spells(
    JAPANESE,
    `明後日=asatte 北海道=hokkaidou 大阪駅=oosakaeki 新大阪=shin'oosaka 晴れ=hare お金=okane
    ヶ月=kagetsu 雨=ame 雨が=amega の雨=noame 雨量=uryou 降雨=kouu 設定=settei 学校=gakkou
    発生=hassei 接続=setsuzoku 学生=gakusei 区間=kukan 確認=kakunin 国旗=kokki 通過=tsuuka
    実験=jikken 血圧=ketsuatsu 別宅=bettaku 方々=houhou 人々=hitobito 降って=futte 亜鉛=aen`,
  ));

test("a kanji's place in its compound and the kana around it decide its reading", () =>
  spells(
    JAPANESE,
    `更新しました=koushinshimashita 検出しました=kenshutsushimashita 再検出し=saikenshutsushi
    低下させ=teikasase 以上が=ijouga 停止まで=teishimade 新しい=atarashii 電源押して=dengen'oshite
    気温上がる=kion'agaru 電池切れ=denchikire 外出中=gaishutsuchuu 検出設定=kenshutsusettei
    小学校=shougakkou 曇り時々雨=kumoritokidokiame 晴時々雪=haretokidokiyuki 曇後雨=kumorinochiame
    晴一時雨=hareichijiame 読み込み中=yomikomichuu ロード中=ro-dochuu の中=nonaka エラー数=era-suu
    空き容量=akiyouryou 上り=nobori 下り=kudari`,
  ));

test("a rare kanji has a Japanese reading, and an unknown one is neither ? nor Mandarin", async () => {
  await spells(JAPANESE, "亞=a 鴉=a 鰯=iwashi 允=in 饕餮=toutetsu 薔薇=bara");
  assert.equal(await alone("们の々 々", NO_KANA), "=nono =");
  assert.equal(await alone("们の"), "=ﾉ");
});

test("the signs of dates, times and money are one letter each without a slot", async () => {
  await spells(NO_KANA, "1年2月3日=1Y2M3D 4時5分6秒=4h5m6s 7时8点=7h8h 9円=9Y 9元=9Y");
  assert.equal(await (await starvedDisplay(NO_KANA))("上下 5"), "Sh 5");
});

test("without slots, the halves of the day and the days of the week stay distinct", async () => {
  await spells(
    JAPANESE,
    "午前3=AM3 午後3=PM3 月曜日1=Mon1 火曜日1=Tue1 日曜日1=Sun1 金曜1=Fr1 7日木曜日1=7DThu1",
  );
  await spells(
    NO_KANA,
    "上午3=AM3 下午3=PM3 星期三1=Wed1 星期四1=Thu1 星期天1=Sun1 周六1=Sa1 十二月1=12M1",
  );
  const glassOf = await starvedDisplay(JAPANESE);
  assert.equal(await glassOf("2026年9月17日木曜日"), "2026Y9M17D mokuyoubi");
  assert.equal(await glassOf("17日木曜日   9"), "17D Thu  9");
  assert.equal(await glassOf("日時"), "nichiji");
});

test("kanji keep their pictures between the ROM's kana", async () => {
  assert.equal(await alone("木曜日の天気は月と火"), "木曜日ﾉﾃﾝｷﾊ月ﾄ火");
  assert.equal(await alone("木の", { language: "zh" }), "Muﾉ");
  assert.equal(await alone("木の", NO_KANA), "mokuno");
});

test("one's own glyph for a kana is used", async () => {
  for (const charset of ["a00", "st0b"]) {
    const { lcd, wire } = await open(PANEL, { charset }, { glyphs: { "が": HEART } });
    await lcd.show(["が|"]).glyph("が", HEART);
    assert.equal(trimmed(wire)[0], "が|");
  }
});

test("kana anywhere in one call make all of its kanji Japanese", async () => {
  for (const kana of ["です", ["です"], field("です"), scroll("です")]) {
    assert.deepEqual(await shown(["温度", kana, gauge(0), "設定"], NO_KANA), [
      "ondo",
      "desu",
      "",
      "settei",
    ]);
  }
  assert.equal((await shown(["温度", "です"], { ...NO_KANA, language: "zh" }))[0], "WenDu");
  const { lcd, wire } = await open(PANEL, NO_KANA);
  await lcd.line(0, [field("温度", { width: 5 }), "です"]).line(1, ["温度", " 5°"]);
  assert.deepEqual(trimmed(wire).slice(0, 2), ["ondo desu", "WenDu 5°"]);
});

test("wrapped Japanese fits whether its rows are shown together or apart", async () => {
  const rows = wordWrap("出力 出力 温度 温度 です", 11, NO_KANA);
  assert.deepEqual(rows, ["出力", "出力", "温度 温度", "です"]);
  assert.deepEqual(await shown(rows, NO_KANA), ["shutsuryoku", "shutsuryoku", "ondo ondo", "desu"]);
  assert.equal(measure("出力 出力", NO_KANA), 11);
  assert.deepEqual(wordWrap("出力 出力 です", 16, NO_KANA), ["出力", "出力 です"]);
});

test("a Chinese character with two readings gets that of its word", () =>
  spells(
    {},
    `银行=YinHang 运行=YunXing 重启=ChongQi 重量=ZhongLiang 长度=ChangDu 校长=XiaoZhang
    音乐=YinYue 快乐=KuaiLe 空调=KongTiao 调查=DiaoCha 地址=DiZhi 本地=BenDi
    目的地=MuDiDi 我的=WoDe 校准=JiaoZhun 还原=HuanYuan 还有=HaiYou 空調=KongTiao 音樂=YinYue
    長度=ChangDu 成都=ChengDu`,
  ));

test("a Chinese pair that spans two words keeps its usual readings", () =>
  spells(
    {},
    `运行数据=YunXingShuJu 已执行业务=YiZhiXingYeWu 学校时间=XueXiaoShiJian 学校准备=XueXiaoZhunBei
    项目的名称=XiangMuDeMingCheng 为了解决=WeiLeJieJue 严重发热=YanZhongFaRe 输出差值=ShuChuChaZhi
    不会计算=BuHuiJiSuan 成功地=ChengGongDe 乾隆=QianLong 十分=ShiFen 行数=HangShu
    请重启=QingChongQi 正在校准=ZhengZaiJiaoZhun`,
  ));

test("a verb keeps its reading after a noun of one kanji", async () => {
  const glassOf = await starvedDisplay(JAPANESE);
  for (
    const [text, verb] of [
      ["雨止まない", /tomanai$/],
      ["扉閉まります", /shimarimasu$/],
      ["扉押して", /oshite$/],
      ["熱下がる", /sagaru$/],
    ]
  ) assert.match(await glassOf(text), verb);
});

test("Korean has every initial, vowel and final of the Revised Romanization", () =>
  spells(
    {},
    `가까나다따라마바빠사=GaKkaNaDaTtaRaMaBaPpaSa 싸아자짜차카타파하=SsaAJaJjaChaKaTaPaHa
    애야얘어에여예오와왜=AeYaYaeEoEYeoYeOWaWae 외요우워웨위유으의이=OeYoUWoWeWiYuEuUiI
    각=Gak 밖=Bak 몫=Mok 간=Gan 앉=An 많=Man 곧=Got 갈=Gal 닭=Dak 삶=Sam 넓=Neol 곬=Gol 핥=Hal
    읊=Eup 싫=Sil 감=Gam 갑=Gap 값=Gap 옷=Ot 있=It 강=Gang 낮=Nat 꽃=Kkot 엌=Eok 밭=Bat 앞=Ap 힣=Hit`,
  ));

test("Korean consonants change where syllables meet", () =>
  spells(
    {},
    `한국어=HanGugEo 설악=SeorAk 좋아=JoA 없음=EopsEum 습도=SeupDo 합니다=HamNiDa 백마=BaengMa
    있는=InNeun 종로=JongNo 왕십리=WangSimNi 신라=SilLa 별내=ByeolLae 울릉=UlLeung 안내=AnNae
    신문=SinMun 물고기=MulGoGi 우리=URi`,
  ));

test("Arabic and Persian have their long vowels, and a letter for each sign", () =>
  spells(
    {},
    `باب=bab أب=ab إن=in آب=ab ٱب=ab على='la مدة=mda ماء=ma' سؤل=s'l بئر=b'r نور=nur ورد=wrd
    كبير=kbir يد=yd سیب=sib ناي=nay جواب=jwab مُحَمَّد=muhamad ﻻ=la ﭖ=p ٤٥٪=45% ۲۳۔=23.`,
  ));

test("the scripts of India have their unwritten a, but not at the end in the north", () =>
  spells(
    {},
    `कमल=kamal न=na हम=ham तापमान=tapaman नमस्ते=namaste हिंदी=hindi कंपन=kampan नहीं=nahin
    अंत=ant एवं=evan पुनः=punah ज़रा=zara फ़ोन=fon सड़क=sadak आज=aj है।=hai. কলম=kalam
    କମଳ=kamala கடல=katala മല=mala`,
  ));

test("a Thai or Lao vowel that is written first is read after its consonant", () =>
  spells({}, "ไฟ=fai แมว=maew เลข=lekh รถไฟ=rthfai ໄຟ=fai มา=ma"));

test("other scripts are spelt letter for letter, and a silent word still shows", () =>
  spells({}, "Հայաստան=Hayastan თბილისი=tbilisi ๆ=- ـ=' 😀=? ⅷ=viii"));

test("a word far into a line is still read as one word", () => {
  assert.equal(measure(`${" ".repeat(300)}ショップ`, NO_KANA), 300 + "shoppu".length);
});
