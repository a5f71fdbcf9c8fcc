// States that issue bonds, by their ISO 3166 codes and English names, with the currency that is their own.

/** Alpha-2, alpha-3 and the ISO 4217 currency. */
const STATES = `
AT AUT EUR, BE BEL EUR, BG BGR BGN, HR HRV EUR, CY CYP EUR, CZ CZE CZK, DK DNK DKK, EE EST EUR, FI FIN EUR, FR FRA EUR,
DE DEU EUR, GR GRC EUR, HU HUN HUF, IS ISL ISK, IE IRL EUR, IT ITA EUR, LV LVA EUR, LI LIE CHF, LT LTU EUR, LU LUX EUR,
MT MLT EUR, NL NLD EUR, NO NOR NOK, PL POL PLN, PT PRT EUR, RO ROU RON, SK SVK EUR, SI SVN EUR, ES ESP EUR, SE SWE SEK,
GB GBR GBP, CH CHE CHF, US USA USD, CA CAN CAD, JP JPN JPY, AU AUS AUD, NZ NZL NZD, CN CHN CNY, HK HKG HKD, SG SGP SGD,
KR KOR KRW, TW TWN TWD, IN IND INR, ID IDN IDR, MY MYS MYR, TH THA THB, PH PHL PHP, VN VNM VND, PK PAK PKR, LK LKA LKR,
KZ KAZ KZT, UZ UZB UZS, MN MNG MNT, MX MEX MXN, BR BRA BRL, AR ARG ARS, CL CHL CLP, CO COL COP, PE PER PEN, UY URY UYU,
PY PRY PYG, PA PAN PAB, CR CRI CRC, DO DOM DOP, GT GTM GTQ, JM JAM JMD, EC ECU USD, SV SLV USD, VE VEN VES, TR TUR TRY,
RU RUS RUB, UA UKR UAH, RS SRB RSD, IL ISR ILS, SA SAU SAR, AE ARE AED, QA QAT QAR, KW KWT KWD, BH BHR BHD, OM OMN OMR,
JO JOR JOD, LB LBN LBP, EG EGY EGP, MA MAR MAD, TN TUN TND, ZA ZAF ZAR, NG NGA NGN, KE KEN KES, GH GHA GHS, AO AGO AOA,
CI CIV XOF, SN SEN XOF`;

const OTHER_NAMES: Record<string, string[]> = {
  GB: ['uk', 'britain', 'great britain'],
  US: ['united states of america'],
  GR: ['el', 'hellenic'],
  CZ: ['czech'],
  SK: ['slovak'],
  HK: ['hong kong'],
  KR: ['korea', 'korea south'],
  TR: ['turkey'],
  RU: ['russian federation'],
  CI: ['ivory coast'],
};

export interface Country {
  /** ISO 3166 alpha-2. */
  code: string;
  currency: string;
}

const plain = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}.’']/gu, '')
    .replace(/[^a-z]+/g, ' ')
    .replace(/\b(the|federal|republic|kingdom of|of)\b/g, '')
    .replace(/ +/g, ' ')
    .trim();

let index: Map<string, Country> | undefined;

function buildIndex(): Map<string, Country> {
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return new Map(
    STATES.split(',').flatMap((entry) => {
      const [code, longCode, currency] = entry.trim().split(' ');
      const spellings = [code, longCode, names.of(code) ?? code, ...(OTHER_NAMES[code] ?? [])];
      return spellings.map((spelling) => [plain(spelling), { code, currency }] as const);
    }),
  );
}

/** The state that a name or a code stands for. */
export const countryOf = (text = ''): Country | undefined => (index ??= buildIndex()).get(plain(text));
