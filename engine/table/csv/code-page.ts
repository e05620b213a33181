import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Chardet from 'chardet';
import { decodeStart } from './decode.ts';

const WESTERN = 'windows-1252';
const CENTRAL = 'windows-1250';

/** The accented letters of each language that is written in the code page. */
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]: ['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúü', 'áâãàçéêíóôõú', 'àèéìòù', 'åæøäöé', 'áðéíóúýþæö', 'äöõüšž'],
  [CENTRAL]: ['áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ', 'äöüßé'],
};
/** Letters in places where those languages do not put them, and a capital after a small letter. */
const MISPLACED = /è[aeiouyáéí]|[ìòù]\p{L}|ø[áéí]|ń[aeiou]|ăo|\p{Ll}[^\P{Lu}A-Z]/u;
const SIGN_OR_SPACE = /^[€£¥°±µ§©®™“”„‘«»…•·×¿¡½¼¾²³]+|[€°®™“”«»…²³ºª]+$|[’–—\s]/gu;
const MOST_WORDS = 2000;
/** Two readings whose plausibility differs by less are both possible. */
const MARGIN = 0.25;

/** For text that is not UTF-8. Spelling decides between the two Latin code pages, and chardet where it cannot. */
export function guessCodePage(bytes: Buffer): { name: string; rival?: string } {
  const all = new Set(bytes.toString('latin1').match(/[A-Za-z\x80-\xFF]+/g));
  const words = [...all].filter((word) => /[\x80-\xFF]/.test(word)).slice(0, MOST_WORDS);
  const accented = Buffer.from(words.join(' '), 'latin1');
  const [western, central] = [WESTERN, CENTRAL].map((name) => decodeStart(accented, name));
  const [west, centre] = [plausibility(western, WESTERN), plausibility(central, CENTRAL)];
  const isLatin = Math.max(west, centre) > 0.5;
  if (isLatin && western === central) return { name: WESTERN };
  if (isLatin && Math.abs(west - centre) >= MARGIN) return { name: west > centre ? WESTERN : CENTRAL };

  // The reader is synchronous, and few files need chardet.
  const { analyse } = createRequire(join(import.meta.dirname, 'code-page'))('chardet') as typeof Chardet;
  const matches = analyse(bytes.subarray(0, 1 << 16));
  const otherScript = !isLatin && matches.find(({ name }) => /1251|KOI8|JIS$|GB|Big5|EUC|125[356]/.test(name));
  if (otherScript && otherScript.confidence >= 20) {
    return { name: new TextDecoder(otherScript.name).encoding, rival: WESTERN };
  }
  const vote = (names: RegExp): number => (matches.find(({ name }) => names.test(name))?.confidence ?? 0) / 100;
  // On a few words chardet's votes are noise, and the western code page is the commoner.
  const lead = centre - west + (words.length < 20 ? 0 : vote(/1250|8859-2$/) - vote(/1252|8859-1$/));
  return lead > 0 ? { name: CENTRAL, rival: WESTERN } : { name: WESTERN, rival: CENTRAL };
}

/** From 0 to 1: half for the words that fit some language, and half for those that fit the likeliest one. */
function plausibility(text: string, codePage: string): number {
  const fits = text.split(' ').map((word) => {
    const accents = [...word.replace(SIGN_OR_SPACE, '').toLowerCase()].filter((letter) => letter > '\x7F');
    return ALPHABETS[codePage].map((letters) => !MISPLACED.test(word) && accents.every((one) => letters.includes(one)));
  });
  const inAny = fits.filter((languages) => languages.includes(true)).length;
  const inOne = Math.max(...ALPHABETS[codePage].map((_, at) => fits.filter((languages) => languages[at]).length));
  return (inAny + inOne) / (2 * fits.length);
}
