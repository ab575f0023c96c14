/** Runs in the page: opens each address in turn, unfolds the message in full, and says what the screen then holds. */
export async function readEach(addresses: string[]) {
  const frame = () => new Promise(requestAnimationFrame);
  const named = (root: Element, name: RegExp) =>
    [...root.querySelectorAll('button')].filter((button) => name.test(button.textContent.trim()));

  function settled() {
    const article = document.querySelector<HTMLElement>('article:not([data-seen])');
    const body = article?.querySelector<HTMLElement>('[data-body]');
    if (!article || !body || body.querySelector('[role=progressbar]')) return undefined;
    const frames = [...body.querySelectorAll('iframe')];
    if (frames.some(({ contentDocument }) => !contentDocument?.documentElement?.style.height))
      return undefined;
    const framed = frames.filter(({ clientHeight }) => clientHeight > 0).map((f) => f.contentDocument!.body);
    if (![body, ...framed].some((part) => part.innerText.trim() || part.querySelector('img')))
      return undefined;
    const more = named(article, /^Show (more|all) /);
    for (const button of more) button.click();
    return more.length > 0 ? undefined : { article, body, framed };
  }

  /** An element ends a word, as it does for the parsers' text. */
  function textIn(root: Element): string {
    const copy = root.ownerDocument.implementation.createHTMLDocument().importNode(root, true);
    for (const own of copy.querySelectorAll('style, [data-zest-history] > summary')) own.remove();
    for (const element of copy.querySelectorAll('*')) element.replaceWith(' ', element, ' ');
    return copy.textContent;
  }

  const screens = [];
  for (const href of addresses) {
    const link = document.body.appendChild(Object.assign(document.createElement('a'), { href }));
    link.click();
    link.remove();
    const deadline = performance.now() + 45_000;
    let drawn;
    while (!(drawn = settled())) {
      if (performance.now() > deadline) throw new Error(`${href} never settled, or stayed blank`);
      await frame();
    }
    const { article, body, framed } = drawn;
    article.dataset.seen = 'yes';
    const all = (selector: string) => [...article.querySelectorAll(selector)].map((each) => each.textContent);
    const sender = article.querySelector('.sender .lines')!;
    screens.push({
      subject: all('h1')[0]!,
      from: {
        name: sender.querySelector('[dir=auto]')?.textContent,
        address: sender.querySelector('[dir=ltr]')!.textContent,
      },
      texts: [...all('[data-body] div[dir=auto] p'), ...framed.map(textIn)],
      files: all('[data-attachments] .name'),
      faults: {
        alert: body.querySelector('[role=alert]')?.textContent,
        tooWide: body.scrollWidth > article.clientWidth,
        sourceOnly: body.innerText.includes('This message cannot be shown'),
      },
    });
  }
  return screens;
}
