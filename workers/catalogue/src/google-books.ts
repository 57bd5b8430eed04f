import type { CatalogueAccess } from '@backline/config';
import type { Recommendation } from '@backline/contracts';
import { z } from 'zod';
import { askCatalogue, link, title, usable, year } from './request.ts';

/** The most that one call gives. */
const PAGE = 40;
const WELL_RATED = 3.5;

const volume = z.object({
  volumeInfo: z.object({
    title,
    infoLink: link,
    authors: usable(title).default([]),
    publishedDate: year,
    averageRating: z.number().optional(),
    ratingsCount: z.number().default(0),
    maturityRating: z.string().optional(),
  }),
});
/** With no match there is no `items` at all. */
const found = z.object({ totalItems: z.number(), items: usable(volume).default([]) });

/** Most books have no rating, so those follow the well-rated ones instead of being left out. */
export async function findBooks(books: CatalogueAccess, subject: string): Promise<Recommendation[]> {
  const query = new URLSearchParams({
    q: `subject:"${subject}"`,
    printType: 'books',
    maxResults: String(PAGE),
    key: books.apiKey,
  });
  const { items } = await askCatalogue(books, { path: `/books/v1/volumes?${query}`, headers: {} }, found);
  return items
    .map(({ volumeInfo }) => volumeInfo)
    .filter(
      ({ averageRating = WELL_RATED, maturityRating }) =>
        averageRating >= WELL_RATED && maturityRating !== 'MATURE',
    )
    .sort((a, b) => b.ratingsCount - a.ratingsCount)
    .map((book) => ({
      title: book.title,
      url: book.infoLink,
      by: book.authors,
      year: book.publishedDate,
      rating:
        book.averageRating === undefined
          ? null
          : { score: book.averageRating, outOf: 5, votes: book.ratingsCount },
    }));
}
