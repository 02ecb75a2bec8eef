// Every page works without this script. It adds copy and share buttons, local times, and in-place loading of the invite
// tree.
const forEachElement = (selector, callback) => document.querySelectorAll(selector).forEach(callback);

function enableButtons(selector, isSupported, callback) {
  forEachElement(selector, (button) => {
    button.hidden = !isSupported;
    button.onclick = () => callback(button);
  });
}

enableButtons('[data-copy]', navigator.clipboard, async (button) => {
  await navigator.clipboard.writeText(button.dataset.copy);
  button.dataset.label ??= button.textContent;
  button.textContent = button.dataset.done;
  setTimeout(() => {
    button.textContent = button.dataset.label;
  }, 2000);
});

enableButtons('[data-share]', navigator.share, ({ dataset }) =>
  navigator.share({ title: dataset.title, url: dataset.share }).catch(() => {}),
);

enableButtons('[data-select-all]', true, () => {
  const checkboxes = [...document.querySelectorAll('[name=user_id], [name=user_ids]')];
  const checked = checkboxes.some((checkbox) => !checkbox.checked);
  for (const checkbox of checkboxes) checkbox.checked = checked;
});

forEachElement('.console > .menu > [aria-current]', (link) => link.parentElement.scrollTo(link.offsetLeft - 100, 0));

forEachElement('time', (time) => {
  const localTime = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  time[time.title ? 'title' : 'textContent'] = localTime;
});

/** Replaces a "Show more" link in the invite tree with the branches from the page that it links to. */
async function loadBranches(link) {
  if (link.ariaBusy) return;
  link.ariaBusy = 'true';
  const html = await fetch(link.href).then((response) => response.text(), String);
  const branches = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('.tree > ul > li')];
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

// A browser shows the answer to the second click of a double click, and a secret is in the answer to the first.
const submittedAt = new WeakMap();
document.addEventListener('submit', (event) => {
  if (event.defaultPrevented || event.target.method !== 'post') return;
  if (event.timeStamp - submittedAt.get(event.target) < 5000) event.preventDefault();
  else submittedAt.set(event.target, event.timeStamp);
});
