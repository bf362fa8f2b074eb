/** Where two languages abbreviate different months alike, the earlier one wins. */
const LANGUAGES = [
  'january february march april may june july august september october november december',
  'januar/jänner februar/feber märz/maerz/mrz april mai juni juli august september oktober november dezember',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre',
  'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'januari februari maart/mrt april mei juni juli augustus september oktober november december',
  'januar februar marts april maj juni juli augusti september oktober november desember',
  'gener febrer març abril maig juny juliol agost/ag setembre octubre novembre desembre',
  'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  'január február március április május június július augusztus szeptember október november december',
  'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
  'stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia',
  'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
  'ledna února března dubna května června/čvn července/čvc srpna září října listopadu prosince',
  'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
  'ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık',
  'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
  'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
  'січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня',
  'ιανουαρίου φεβρουαρίου μαρτίου απριλίου μαΐου ιουνίου ιουλίου αυγούστου σεπτεμβρίου οκτωβρίου νοεμβρίου δεκεμβρίου',
];

const withoutAccents = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '');

/** Every name and every beginning of one; 0 stands for a beginning that two months share, such as the French "jui". */
function indexMonths(): Map<string, number> {
  const index = new Map<string, number>();
  for (const language of LANGUAGES.toReversed()) {
    const own = new Map<string, number>();
    const names = withoutAccents(language)
      .split(' ')
      .flatMap((spellings, at) => spellings.split('/').map((name): [string, number] => [name, at + 1]));
    for (const [name, month] of names) {
      for (let length = 3; length < name.length; length++) {
        const start = name.slice(0, length);
        own.set(start, (own.get(start) ?? month) === month ? month : 0);
      }
    }
    for (const [word, month] of [...own, ...names]) index.set(word, month);
  }
  return index;
}

const MONTHS = indexMonths();

/** 1 to 12, for a word in lower case. */
export function monthNamed(word: string): number | undefined {
  return (MONTHS.get(word) ?? MONTHS.get(withoutAccents(word))) || undefined;
}
