// Edits mixed content in place: comments, quotes and layout stay as they are.
import { readFileSync } from 'node:fs';
import { Article, Para } from './generated/index.js';

const article = Article.fromXml(readFileSync('article.xml'), { preserve: true });
for (const item of article.para.flatMap((para) => para.content)) {
  if (typeof item !== 'string' && item.name === 'link') item.value = item.value.replace('http:', 'https:');
}
article.para.push(new Para({ content: ['Times are ', { name: 'em', value: 'local' }, '.'] }));
article.revision++;
console.log(article.toXml());
