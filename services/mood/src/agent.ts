import { answerArtifact, dataArtifact, defineAgent, readMood, textField } from '@backline/contracts';
import { z } from 'zod';
import { describeMood, noticesFor } from './answer.ts';
import { directionFor } from './direction.ts';
import { recommend } from './recommendations.ts';

export const moodInput = z.object({
  feeling: textField(4000).optional().describe('How you feel, or what is going on, in your own words'),
});

export const moodAgent = defineAgent({
  name: 'mood',
  title: 'Backline mood',
  description:
    'Names the mood of a text, gives a musical direction for the song agent, and recommends tracks, films, series and books from Spotify, TMDB and Google Books.',
  skills: [
    { id: 'match-mood', tags: ['mood', 'recommendations'], examples: ['I feel worn out after a long week'] },
  ],
  outputTypes: ['text/plain', 'text/markdown', 'application/json'],
  input: moodInput,
  async run(input, task) {
    const feeling = input.feeling || (await task.ask('feeling', 'How are you feeling? A sentence will do.'));
    const reading = await task.step(readMood, { text: feeling });
    const { provider, model, ...mood } = reading;
    const direction = directionFor(mood.mood, mood.intensity);
    const recommendations = await recommend(task, mood.mood);
    const notices = noticesFor(feeling, recommendations);
    const answer = describeMood(reading, direction, recommendations, notices);
    const report = {
      taskId: task.id,
      ...mood,
      direction,
      recommendations,
      ...notices,
      providers: { text: provider },
      models: { text: model },
    };
    return {
      summary: answer,
      artifacts: [
        answerArtifact(answer),
        dataArtifact('report', 'The mood, a direction for a song, and the recommendations', report),
      ],
    };
  },
});
