// What words of the alphabets read as when they get no glyph slots.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cyrillicRule, greekRule, hebrewRule } from "../../../core/text/spelling/alphabets.ts";
import { languagesOf } from "../../../core/text/spelling/languages.ts";
import { assertPairs, fold, starvedDisplay } from "../../support/words.ts";

const spells = async (options, pairs) => assertPairs(pairs, await starvedDisplay(options));

test("each Cyrillic language has its own spelling of each letter", async () => {
  for (
    const [language, pairs] of Object.entries({
      ru:
        `съел=s'el день=den' же=zhe ещё=eshchyo этих=etikh мягких=myagkikh французских=frantsuzskikh
        булок=bulok да=da выпей=vypey чаю=chayu Я=Ya ЮГ=YUG Юг=Yug км/ч=km/ch`,
      uk: `Згода=Zghoda газ=haz зима=zyma Їжак=Yizhak Київ=Kyiv йод=yod край=krai Євген=Yevhen
        дає=daie юнак=yunak люк=liuk яма=yama пляж=pliazh ґанок=ganok Нью-Йорк=Niu-York
        пʼять=p'iat`,
      be: "Магілёў=Mahilyow",
      bg: "хляб=hlyab нощ=nosht ъгъл=agal шофьор=shofyor",
      sr:
        "жаба=zaba хлеб=hleb цвет=cvet чај=caj шума=suma ђак=djak љут=ljut њива=njiva ноћ=noc џеп=dzep",
      bs: "жаба=zaba đak=djak",
      mk: "храна=hrana цел=cel џеб=dzheb ѓавол=gjavol куќа=kukja ѕид=dzid",
      kk: "әке=ake ағаш=aghash қала=qala таң=tang өзен=ozen ұл=ul күн=kun жиһаз=zhihaz",
      tg: "ҷав=jav",
    })
  ) await spells({ language }, pairs);
});

test("Greek is spelt as in passports", () =>
  spells(
    {},
    `ξεσκεπάζω=xeskepazo την=tin ψυχοφθόρα=psychofthora βδελυγμία=vdelygmia λόγος=logos
    άγγελος=angelos έλεγχος=elenchos σφίγξ=sfinx ουρά=oura αύριο=avrio αυτός=aftos ευχή=efchi
    Εύα=Eva ηύρα=ivra ταυ=taf προϋπόθεση=proypothesi ΨΥΧΗ=PSYCHI μία=mia γράμμ=gramm ἀρχή=archi`,
  ));

test("Hebrew is spelt letter for letter, from the left", () =>
  spells(
    {},
    `אבגד=abgd הזחט=hzcht כלך=klkh מים=mim נסען=nsan פף=pf צץ=tsts קרשת=krsht ורד=vrd אור=aor
    תקווה=tkvvh יד=yd צה״ל=tsh"l`,
  ));

test("rules give the shorter spellings too, and nothing for a letter of another script", () => {
  assert.deepEqual(cyrillicRule("ru")("щ", "", ""), ["shch", "sch", "sh", "s"]);
  assert.deepEqual(cyrillicRule("uk")("г", "з", ""), ["gh", "g"]);
  assert.deepEqual(cyrillicRule("ru")("г", "з", ""), ["g"]);
  assert.deepEqual(cyrillicRule("uk")("д", "з", ""), ["d"]);
  assert.equal(hebrewRule()("q", "", ""), undefined);
  const mu = [["", ""], ["α", ""], ["", "α"]].map((around) => greekRule()("μ", ...around));
  assert.deepEqual(mu, [["u"], ["m"], ["m"]]);
  assert.deepEqual(greekRule()("λ", "", ""), ["l"]);
});

test("languages of the Latin script write out their own letters, and no others", async () => {
  const nordic = "Ærø=Aeroe på=paa";
  for (
    const [language, pairs] of Object.entries({
      de: "Äpfel=Aepfel Öl=Oel ÜBER=UEBER Maß=Mass Tür=Tür Łódź=Lodz Café=Cafe Ĳssel=IJssel",
      da: nordic,
      nb: nordic,
      nn: nordic,
      no: nordic,
      is: "Þór=Thor bær=baer",
      fr: "cœur=coeur Lætitia=Laetitia",
      hr: "Đuro=Djuro",
      sr: "Đuro=Djuro",
      en: "Đuro=Duro på=pa Öl=Ol",
    })
  ) await spells({ language }, pairs);
});

test("a word in too few cells loses apostrophes first, and zh, ch and sh last", async () => {
  const glassOf = await starvedDisplay();
  for (
    const [word, spellings] of [
      ["щель", ["shchel", "schel", "shel"]],
      ["жёлтая", ["zhyoltaya", "zhyoltaa", "zheltaa", "zeltaa"]],
      ["Чашах", ["Chashakh", "Chashah", "Chasah", "Casah"]],
      ["цеха", ["tsekha", "tseha", "ceha"]],
      ["Щи", ["Shchi", "Schi", "Shi", "Si"]],
      ["ψυχή", ["psychi", "pychi", "pyhi"]],
    ]
  ) {
    for (const wanted of spellings) {
      const glass = await glassOf(`${word.padEnd(wanted.length)} 5`);
      assert.equal(glass, `${wanted} 5`);
    }
  }
});

test("a ROM's capitals keep a word Cyrillic only if it has them all", async () => {
  const glassOf = await starvedDisplay({ charset: "a02" });
  assert.equal(fold(await glassOf("шум жар")), fold("ШУМ ЖАР"));
  assert.equal(await glassOf("фаза"), "faza");
  assert.equal(await glassOf("κακο"), "kako");
  await spells({}, "том=tom");
});

test("ё may lose its dots, but ї and й are letters of their own", async () => {
  const glassOf = await starvedDisplay();
  assert.equal(fold(await glassOf("её")), "ee");
  assert.equal(await glassOf("її рай"), "yii rai");
});

test("a Cyrillic language is told by its tag, or else by its letters", async () => {
  await assertPairs(
    `вода=ru объект=ru Қала=kk әке=kk воўк=be Ўсе=be ґанок=uk Євген=uk Київ=uk ніч=uk Іван=uk ѓавол=mk
    куќа=mk Ѕид=mk ђак=sr Ниш=ru Јован=sr ъгъл=bg ЪГЪЛ=bg Мінскаў=be`,
    (text) => {
      assert.deepEqual(languagesOf(text.normalize("NFD"), ""), languagesOf(text, ""));
      return languagesOf(text, "en").cyrillic;
    },
  );
  for (const tag of "ru uk be bg sr mk kk ky mn tg tt bs".split(" ")) {
    for (const text of ["ї", "ў"]) {
      assert.equal(languagesOf(text, `${tag.toUpperCase()}-Cyrl`).cyrillic, tag);
    }
  }
});

test("Han is Japanese by its tag or its signs, unless the tag is Chinese", () => {
  const hanOf = (tag) =>
    ["温度", "の", "ｶ", "駅", "令和"].map((text) => languagesOf(text, tag).han);
  assert.deepEqual(hanOf("en"), ["zh", "ja", "ja", "ja", "ja"]);
  assert.deepEqual(hanOf("ja"), new Array(5).fill("ja"));
  for (const tag of ["zh", "cmn", "yue"]) assert.deepEqual(hanOf(tag), new Array(5).fill("zh"));
});
