import type { CharacterSet } from './tree.js';

/**
 * The blocks of Unicode 14.0.0 as `name:start+size`, in hexadecimal and in units of 16 code points. The last
 * line has the names of Unicode 3.1 that were changed later, which XSD 1.0 uses.
 */
const BLOCKS = `
BasicLatin:0+8 Latin-1Supplement:8+8 LatinExtended-A:10+8 LatinExtended-B:18+D IPAExtensions:25+6
SpacingModifierLetters:2B+5 CombiningDiacriticalMarks:30+7 GreekandCoptic:37+9 Cyrillic:40+10
CyrillicSupplement:50+3 Armenian:53+6 Hebrew:59+7 Arabic:60+10 Syriac:70+5 ArabicSupplement:75+3 Thaana:78+4
NKo:7C+4 Samaritan:80+4 Mandaic:84+2 SyriacSupplement:86+1 ArabicExtended-B:87+3 ArabicExtended-A:8A+6
Devanagari:90+8 Bengali:98+8 Gurmukhi:A0+8 Gujarati:A8+8 Oriya:B0+8 Tamil:B8+8 Telugu:C0+8 Kannada:C8+8
Malayalam:D0+8 Sinhala:D8+8 Thai:E0+8 Lao:E8+8 Tibetan:F0+10 Myanmar:100+A Georgian:10A+6 HangulJamo:110+10
Ethiopic:120+18 EthiopicSupplement:138+2 Cherokee:13A+6 UnifiedCanadianAboriginalSyllabics:140+28
Ogham:168+2 Runic:16A+6 Tagalog:170+2 Hanunoo:172+2 Buhid:174+2 Tagbanwa:176+2 Khmer:178+8 Mongolian:180+B
UnifiedCanadianAboriginalSyllabicsExtended:18B+5 Limbu:190+5 TaiLe:195+3 NewTaiLue:198+6 KhmerSymbols:19E+2
Buginese:1A0+2 TaiTham:1A2+9 CombiningDiacriticalMarksExtended:1AB+5 Balinese:1B0+8 Sundanese:1B8+4
Batak:1BC+4 Lepcha:1C0+5 OlChiki:1C5+3 CyrillicExtended-C:1C8+1 GeorgianExtended:1C9+3
SundaneseSupplement:1CC+1 VedicExtensions:1CD+3 PhoneticExtensions:1D0+8 PhoneticExtensionsSupplement:1D8+4
CombiningDiacriticalMarksSupplement:1DC+4 LatinExtendedAdditional:1E0+10 GreekExtended:1F0+10
GeneralPunctuation:200+7 SuperscriptsandSubscripts:207+3 CurrencySymbols:20A+3
CombiningDiacriticalMarksforSymbols:20D+3 LetterlikeSymbols:210+5 NumberForms:215+4 Arrows:219+7
MathematicalOperators:220+10 MiscellaneousTechnical:230+10 ControlPictures:240+4
OpticalCharacterRecognition:244+2 EnclosedAlphanumerics:246+A BoxDrawing:250+8 BlockElements:258+2
GeometricShapes:25A+6 MiscellaneousSymbols:260+10 Dingbats:270+C MiscellaneousMathematicalSymbols-A:27C+3
SupplementalArrows-A:27F+1 BraillePatterns:280+10 SupplementalArrows-B:290+8
MiscellaneousMathematicalSymbols-B:298+8 SupplementalMathematicalOperators:2A0+10
MiscellaneousSymbolsandArrows:2B0+10 Glagolitic:2C0+6 LatinExtended-C:2C6+2 Coptic:2C8+8
GeorgianSupplement:2D0+3 Tifinagh:2D3+5 EthiopicExtended:2D8+6 CyrillicExtended-A:2DE+2
SupplementalPunctuation:2E0+8 CJKRadicalsSupplement:2E8+8 KangxiRadicals:2F0+E
IdeographicDescriptionCharacters:2FF+1 CJKSymbolsandPunctuation:300+4 Hiragana:304+6 Katakana:30A+6
Bopomofo:310+3 HangulCompatibilityJamo:313+6 Kanbun:319+1 BopomofoExtended:31A+2 CJKStrokes:31C+3
KatakanaPhoneticExtensions:31F+1 EnclosedCJKLettersandMonths:320+10 CJKCompatibility:330+10
CJKUnifiedIdeographsExtensionA:340+19C YijingHexagramSymbols:4DC+4 CJKUnifiedIdeographs:4E0+520
YiSyllables:A00+49 YiRadicals:A49+4 Lisu:A4D+3 Vai:A50+14 CyrillicExtended-B:A64+6 Bamum:A6A+6
ModifierToneLetters:A70+2 LatinExtended-D:A72+E SylotiNagri:A80+3 CommonIndicNumberForms:A83+1
Phags-pa:A84+4 Saurashtra:A88+6 DevanagariExtended:A8E+2 KayahLi:A90+3 Rejang:A93+3
HangulJamoExtended-A:A96+2 Javanese:A98+6 MyanmarExtended-B:A9E+2 Cham:AA0+6 MyanmarExtended-A:AA6+2
TaiViet:AA8+6 MeeteiMayekExtensions:AAE+2 EthiopicExtended-A:AB0+3 LatinExtended-E:AB3+4
CherokeeSupplement:AB7+5 MeeteiMayek:ABC+4 HangulSyllables:AC0+2BB HangulJamoExtended-B:D7B+5
HighSurrogates:D80+38 HighPrivateUseSurrogates:DB8+8 LowSurrogates:DC0+40 PrivateUseArea:E00+190
CJKCompatibilityIdeographs:F90+20 AlphabeticPresentationForms:FB0+5 ArabicPresentationForms-A:FB5+2B
VariationSelectors:FE0+1 VerticalForms:FE1+1 CombiningHalfMarks:FE2+1 CJKCompatibilityForms:FE3+2
SmallFormVariants:FE5+2 ArabicPresentationForms-B:FE7+9 HalfwidthandFullwidthForms:FF0+F Specials:FFF+1
LinearBSyllabary:1000+8 LinearBIdeograms:1008+8 AegeanNumbers:1010+4 AncientGreekNumbers:1014+5
AncientSymbols:1019+4 PhaistosDisc:101D+3 Lycian:1028+2 Carian:102A+4 CopticEpactNumbers:102E+2
OldItalic:1030+3 Gothic:1033+2 OldPermic:1035+3 Ugaritic:1038+2 OldPersian:103A+4 Deseret:1040+5
Shavian:1045+3 Osmanya:1048+3 Osage:104B+5 Elbasan:1050+3 CaucasianAlbanian:1053+4 Vithkuqi:1057+5
LinearA:1060+18 LatinExtended-F:1078+4 CypriotSyllabary:1080+4 ImperialAramaic:1084+2 Palmyrene:1086+2
Nabataean:1088+3 Hatran:108E+2 Phoenician:1090+2 Lydian:1092+2 MeroiticHieroglyphs:1098+2
MeroiticCursive:109A+6 Kharoshthi:10A0+6 OldSouthArabian:10A6+2 OldNorthArabian:10A8+2 Manichaean:10AC+4
Avestan:10B0+4 InscriptionalParthian:10B4+2 InscriptionalPahlavi:10B6+2 PsalterPahlavi:10B8+3
OldTurkic:10C0+5 OldHungarian:10C8+8 HanifiRohingya:10D0+4 RumiNumeralSymbols:10E6+2 Yezidi:10E8+4
OldSogdian:10F0+3 Sogdian:10F3+4 OldUyghur:10F7+4 Chorasmian:10FB+3 Elymaic:10FE+2 Brahmi:1100+8
Kaithi:1108+5 SoraSompeng:110D+3 Chakma:1110+5 Mahajani:1115+3 Sharada:1118+6 SinhalaArchaicNumbers:111E+2
Khojki:1120+5 Multani:1128+3 Khudawadi:112B+5 Grantha:1130+8 Newa:1140+8 Tirhuta:1148+6 Siddham:1158+8
Modi:1160+6 MongolianSupplement:1166+2 Takri:1168+5 Ahom:1170+5 Dogra:1180+5 WarangCiti:118A+6
DivesAkuru:1190+6 Nandinagari:119A+6 ZanabazarSquare:11A0+5 Soyombo:11A5+6
UnifiedCanadianAboriginalSyllabicsExtended-A:11AB+1 PauCinHau:11AC+4 Bhaiksuki:11C0+7 Marchen:11C7+5
MasaramGondi:11D0+6 GunjalaGondi:11D6+5 Makasar:11EE+2 LisuSupplement:11FB+1 TamilSupplement:11FC+4
Cuneiform:1200+40 CuneiformNumbersandPunctuation:1240+8 EarlyDynasticCuneiform:1248+D Cypro-Minoan:12F9+7
EgyptianHieroglyphs:1300+43 EgyptianHieroglyphFormatControls:1343+1 AnatolianHieroglyphs:1440+28
BamumSupplement:1680+24 Mro:16A4+3 Tangsa:16A7+6 BassaVah:16AD+3 PahawhHmong:16B0+9 Medefaidrin:16E4+6
Miao:16F0+A IdeographicSymbolsandPunctuation:16FE+2 Tangut:1700+180 TangutComponents:1880+30
KhitanSmallScript:18B0+20 TangutSupplement:18D0+8 KanaExtended-B:1AFF+1 KanaSupplement:1B00+10
KanaExtended-A:1B10+3 SmallKanaExtension:1B13+4 Nushu:1B17+19 Duployan:1BC0+A ShorthandFormatControls:1BCA+1
ZnamennyMusicalNotation:1CF0+D ByzantineMusicalSymbols:1D00+10 MusicalSymbols:1D10+10
AncientGreekMusicalNotation:1D20+5 MayanNumerals:1D2E+2 TaiXuanJingSymbols:1D30+6 CountingRodNumerals:1D36+2
MathematicalAlphanumericSymbols:1D40+40 SuttonSignWriting:1D80+2B LatinExtended-G:1DF0+10
GlagoliticSupplement:1E00+3 NyiakengPuachueHmong:1E10+5 Toto:1E29+3 Wancho:1E2C+4 EthiopicExtended-B:1E7E+2
MendeKikakui:1E80+E Adlam:1E90+6 IndicSiyaqNumbers:1EC7+5 OttomanSiyaqNumbers:1ED0+5
ArabicMathematicalAlphabeticSymbols:1EE0+10 MahjongTiles:1F00+3 DominoTiles:1F03+7 PlayingCards:1F0A+6
EnclosedAlphanumericSupplement:1F10+10 EnclosedIdeographicSupplement:1F20+10
MiscellaneousSymbolsandPictographs:1F30+30 Emoticons:1F60+5 OrnamentalDingbats:1F65+3
TransportandMapSymbols:1F68+8 AlchemicalSymbols:1F70+8 GeometricShapesExtended:1F78+8
SupplementalArrows-C:1F80+10 SupplementalSymbolsandPictographs:1F90+10 ChessSymbols:1FA0+7
SymbolsandPictographsExtended-A:1FA7+9 SymbolsforLegacyComputing:1FB0+10
CJKUnifiedIdeographsExtensionB:2000+A6E CJKUnifiedIdeographsExtensionC:2A70+104
CJKUnifiedIdeographsExtensionD:2B74+E CJKUnifiedIdeographsExtensionE:2B82+169
CJKUnifiedIdeographsExtensionF:2CEB+1D4 CJKCompatibilityIdeographsSupplement:2F80+22
CJKUnifiedIdeographsExtensionG:3000+135 Tags:E000+8 VariationSelectorsSupplement:E010+F
SupplementaryPrivateUseArea-A:F000+1000 SupplementaryPrivateUseArea-B:10000+1000
Greek:37+9 CombiningMarksforSymbols:20D+3 PrivateUse:E00+190 PrivateUse:F000+2000 CyrillicSupplementary:50+3
`;

export function unicodeBlock(name: string): CharacterSet | undefined {
  const ranges = BLOCKS.split(/\s/)
    .filter((entry) => entry.startsWith(`${name}:`))
    .map((entry) =>
      entry
        .slice(name.length + 1)
        .split('+')
        .map((digits) => parseInt(digits, 16) * 16),
    );
  if (ranges.length === 0) return undefined;
  return (codePoint) =>
    ranges.some(([start = 0, size = 0]) => codePoint >= start && codePoint < start + size);
}
