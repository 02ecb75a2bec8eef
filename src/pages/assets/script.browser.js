// Every page works without this. It adds copying, sharing, local times, and branches that load in place.
const each = (selector, act) => document.querySelectorAll(selector).forEach(act);

function offer(selector, isPossible, act) {
  each(selector, (button) => {
    button.hidden = !isPossible;
    button.onclick = () => act(button);
  });
}

offer('[data-copy]', navigator.clipboard, async (button) => {
  await navigator.clipboard.writeText(button.dataset.copy);
  button.dataset.label ??= button.textContent;
  button.textContent = button.dataset.done;
  setTimeout(() => {
    button.textContent = button.dataset.label;
  }, 2000);
});

offer('[data-share]', navigator.share, ({ dataset }) =>
  navigator.share({ title: dataset.title, url: dataset.share }).catch(() => {}),
);

offer('[data-select-all]', true, () => {
  const boxes = [...document.querySelectorAll('[name=user_id]')];
  const checked = boxes.some((box) => !box.checked);
  for (const box of boxes) box.checked = checked;
});

each('.console > .menu > [aria-current]', (link) => link.parentElement.scrollTo(link.offsetLeft - 100, 0));

each('time', (time) => {
  const local = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  time[time.title ? 'title' : 'textContent'] = local;
});

/** Replaces a "more" link in the tree with the branches on the page that it leads to. */
async function loadBranches(link) {
  if (link.ariaBusy) return;
  link.ariaBusy = 'true';
  const text = await fetch(link.href).then((response) => response.text(), String);
  const branches = [...new DOMParser().parseFromString(text, 'text/html').querySelectorAll('.tree > ul > li')];
  if (!branches.length) return location.assign(link.href);
  const hadFocus = document.activeElement === link;
  link.parentElement.replaceWith(...branches);
  if (hadFocus) branches[0].querySelector('a').focus();
}

document.addEventListener('click', (event) => {
  if (event.target.matches('input[readonly]')) event.target.select();
  if (!event.target.matches('[data-more]') || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  loadBranches(event.target);
});

document.addEventListener(
  'toggle',
  ({ target }) => {
    const link = target.open && target.querySelector(':scope > ul > :only-child > [data-more]');
    if (link) loadBranches(link);
  },
  true,
);
