import { useParams } from 'react-router';
import { PrintButton } from '../../ui/paper/print-button';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { GUIDE_PAGES, type GuidePage, type GuidePart } from './guide-pages';
import './guide.css';

/** Shows 【】 as bold quotation marks. */
function RichText({ text }: { readonly text: string }) {
  return text.split(/[【】]/).map((piece, index) => (index % 2 === 1 ? <strong key={index}>“{piece}”</strong> : piece));
}

function Part({ part: { title, steps, isUnordered, picture } }: { readonly part: GuidePart }) {
  const List = isUnordered ? 'ul' : 'ol';
  return (
    <section>
      <h3>{title}</h3>
      <List>
        {steps.map((step) => (
          <li key={step}>
            <RichText text={step} />
          </li>
        ))}
      </List>
      {picture && <img src={picture.source} alt={picture.alt} />}
    </section>
  );
}

function Page({ page: { title, lead, parts } }: { readonly page: GuidePage }) {
  useTitle(`使用说明：${title}`);
  usePageHeader(`产排污核算 ${APP_VERSION} 版`);
  return (
    <article className="card guide">
      <header>
        <h2>使用说明：{title}</h2>
        <PrintButton variant="default" />
      </header>
      <p>
        <RichText text={lead} />
      </p>
      {parts.map((part) => (
        <Part key={part.title} part={part} />
      ))}
    </article>
  );
}

/** One page of the user guide: the first, if the URL names none. */
export function Guide() {
  const { page: id } = useParams();
  const page = GUIDE_PAGES.find((each) => each.id === id);
  return page ? <Page page={page} /> : <Redirect to={routes.guidePage('enumerator')} />;
}
