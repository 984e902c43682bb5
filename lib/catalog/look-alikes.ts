// Which character may stand for which. Each word is a character, followed by those that it stands for.

function table(...lines: string[]): ReadonlyMap<string, readonly string[]> {
  const standIns = new Map<string, string[]>();
  for (const [standIn = "", ...characters] of lines.join(" ").split(" ")) {
    for (const character of characters) standIns.set(character, [...(standIns.get(character) ?? []), standIn]);
  }
  return standIns;
}

const HALF_WIDTH_KANA = Array.from({ length: 0x3f }, (_, index) => String.fromCharCode(0xff61 + index));

/** The same on the glass, so a ROM that has the first needs no picture for the others. */
export const EQUIVALENTS = table(
  "AАΑ BВΒ CСϹ EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ aа cсϲ eе iі jј oоο pр sѕ xх yу",
  "ËЁ ëё ÏЇΪ ïї óό ÐĐ ΓГ ПΠ μµ µμ Σ∑ ﾟ°˚゜ °˚ ﾞ゛ ･·∙⋅• ·∙⋅•・ ¥￥",
  "'‘’‚‛′ʼʻ \"“”„‟″«» <‹〈 >›〉 -‐‑‒–—―−⁃ー /⁄∕ *∗ :∶",
  ...HALF_WIDTH_KANA.map((kana) => kana + kana.normalize("NFKC")),
  "ﾜヮ ｲヰ ｴヱ ｶヵ ｹヶ ｢『 ｣』 →➡ ←⬅ ♥❤",
);

/** Reads well in place of a picture that found no slot. A letter without its accent does too, and is not listed. */
export const CLOSE_FORMS = table(
  "6б rгґ gд 3зЗэЭ uий nп 4чЧ bьЬъЪ wш WШ YУ εє eє EЄ",
  "yγ nη iι kκ vν tτ uυ xχ wω cς aα eε pρ uμ oσ",
  "βß eə EƏ aاأآى iإ 'ءع lłŀ LŁĿ iı oø OØ dđð DĐÐ hħ HĦ tŧ TŦ x× .… '´` <← >→",
);

/** Better than nothing, and than the first letter of a transliteration. */
export const ROUGH_FORMS = table("*жЖ ﾊлЛ uц wщ WЩ RяЯ NИЙ ﾟº o° /\\ -~ I| ({ )}");
