export interface VastAd {
  adId: string;
  /** Names this one serving of the ad in everyone's logs, so it should differ each time. */
  servingId: string;
  title: string;
  advertiser: string;
  seconds: number;
  /** The MP3. */
  mediaUrl: string;
  bitrateKbps: number;
  /** The WAV master, for servers that encode for themselves. */
  mezzanineUrl?: string;
  impressionUrl?: string;
}

type Attributes = Record<string, string | number>;

/** XML 1.0 cannot hold these, even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A VAST 4.2 document with one inline audio ad. The schema fixes the order of the elements. */
export function vastTag(ad: VastAd): string {
  const audio = { delivery: 'progressive', width: 0, height: 0 };
  const mp3 = { ...audio, type: 'audio/mpeg', bitrate: Math.round(ad.bitrateKbps) };
  const linear = parent('Linear', {}, [
    leaf('Duration', {}, clockTime(ad.seconds)),
    ...parent('MediaFiles', {}, [
      leaf('MediaFile', mp3, link(ad.mediaUrl)),
      ...(ad.mezzanineUrl ? [leaf('Mezzanine', { ...audio, type: 'audio/wav' }, link(ad.mezzanineUrl))] : []),
    ]),
  ]);
  const creative = parent('Creative', { adId: ad.adId }, [
    ...linear,
    leaf('UniversalAdId', { idRegistry: 'unknown' }, 'unknown'),
  ]);
  const inLine = parent('InLine', {}, [
    leaf('AdSystem', {}, 'Backline'),
    // The element is required, and this is VAST's way to say that nobody is counting.
    leaf('Impression', {}, link(ad.impressionUrl || 'about:blank')),
    leaf('AdServingId', {}, text(ad.servingId)),
    leaf('AdTitle', {}, text(ad.title)),
    leaf('Advertiser', {}, text(ad.advertiser)),
    ...parent('Creatives', {}, creative),
  ]);
  const document = parent(
    'VAST',
    { version: '4.2', xmlns: 'http://www.iab.com/VAST' },
    parent('Ad', { id: ad.adId, adType: 'audio' }, inLine),
  );
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...document, ''].join('\n');
}

function parent(name: string, attributes: Attributes, lines: string[]): string[] {
  return [opening(name, attributes), ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function leaf(name: string, attributes: Attributes, content: string): string {
  return `${opening(name, attributes)}${content}</${name}>`;
}

function opening(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${text(String(value))}"`);
  return `<${name}${pairs.join('')}>`;
}

/** Tabs and line ends are references too, since a parser would otherwise change them. */
function text(value: string): string {
  return value
    .replace(FORBIDDEN, '')
    .replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** VAST asks for URLs in CDATA. With no `>` left in the URL, nothing can end that early. */
function link(url: string): string {
  return `<![CDATA[${url.replace(FORBIDDEN, '').replace(/[\s<>"]/g, encodeURIComponent)}]]>`;
}

/** `00:00:30`, or `00:00:29.500`. */
function clockTime(seconds: number): string {
  return new Date(Math.round(seconds * 1000))
    .toISOString()
    .slice(11, 23)
    .replace(/\.000$/, '');
}
