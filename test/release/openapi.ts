const entries = (object) => Object.entries(object ?? {});

/** A schema's alternatives, with references followed and `allOf` merged. */
function variantsOf(schema, document) {
  const { $ref, allOf, anyOf, oneOf, ...own } = schema;
  const target = $ref
    ?.split('/')
    .slice(1)
    .reduce((found, key) => found[key], document);
  const parts = [target ?? [], allOf ?? []].flat().map((part) => variantsOf(part, document));
  const choice = (anyOf ?? oneOf)?.flatMap((each) => variantsOf(each, document));
  const types = [own.type].flat().map((type) => ({ ...own, ...(type && { type }) }));
  const merge = (a, b) => ({
    ...a,
    ...b,
    properties: { ...a.properties, ...b.properties },
    required: [...(a.required ?? []), ...(b.required ?? [])],
  });
  return [...parts, ...(choice ? [choice] : [])].reduce(
    (sofar, next) => sofar.flatMap((a) => next.map((b) => merge(a, b))),
    types,
  );
}

const valuesOf = (schema) => ('const' in schema ? [schema.const] : schema.enum);

/** What today's OpenAPI document has lost, or newly demands, compared with a released one. Additions are fine. */
export function breakingChanges(released, today) {
  function inSchema(at, before, after, isInput) {
    if (!after) return [`${at} is gone`];
    const [olds, news] = [variantsOf(before, released), variantsOf(after, today)];
    const lost = olds.flatMap(
      (old) => news.map((now) => inVariant(at, old, now, isInput)).sort((a, b) => a.length - b.length)[0],
    );
    const isNullable = (variants) => variants.some(({ type }) => !type || type === 'null');
    return !isInput && isNullable(news) && !isNullable(olds) ? [...lost, `${at} can now be null`] : lost;
  }

  function inVariant(at, old, now, isInput) {
    if (old.type !== now.type && (now.type || !isInput)) return [`${at} is no longer of type ${old.type}`];
    const [wasRequired, isRequired] = [old.required ?? [], now.required ?? []];
    const isStricter = (limit, sign) => limit in now && !(sign * now[limit] <= sign * old[limit]);
    const stricter = [
      ...['minimum', 'minLength', 'minItems'].filter((limit) => isStricter(limit, 1)),
      ...['maximum', 'maxLength', 'maxItems'].filter((limit) => isStricter(limit, -1)),
    ];
    return [
      ...(valuesOf(old) ?? [])
        .filter((value) => valuesOf(now)?.includes(value) === false)
        .map((value) => `${at} lost ${value}`),
      ...(isInput
        ? [
            ...isRequired.filter((name) => !wasRequired.includes(name)).map((name) => `${at}.${name} is now required`),
            ...stricter.map((limit) => `${at} has a stricter ${limit}`),
          ]
        : wasRequired
            .filter((name) => now.properties?.[name] && !isRequired.includes(name))
            .map((name) => `${at}.${name} is now optional`)),
      ...entries(old.properties).flatMap(([name, each]) =>
        inSchema(`${at}.${name}`, each, now.properties?.[name], isInput),
      ),
      ...(old.items ? inSchema(`${at}[]`, old.items, now.items, isInput) : []),
      ...(typeof old.additionalProperties === 'object' && typeof now.additionalProperties === 'object'
        ? inSchema(`${at}.*`, old.additionalProperties, now.additionalProperties, isInput)
        : []),
    ];
  }

  const inContent = (at, old, now, isInput) =>
    entries(old?.content).flatMap(([type, { schema }]) => inSchema(at, schema, now?.content?.[type]?.schema, isInput));

  /** In a webhook, we send the request. */
  function inOperation(at, old, now, isInput = true) {
    if (!now) return [`${at} is gone`];
    const find = ({ parameters }, wanted) =>
      parameters?.find(({ name, in: place }) => name === wanted.name && place === wanted.in);
    return [
      ...(!old.operationId || old.operationId === now.operationId
        ? []
        : [`${at} is no longer called ${old.operationId}`]),
      ...(old.parameters ?? []).flatMap((each) =>
        inSchema(`${at} ${each.in} ${each.name}`, each.schema, find(now, each)?.schema, isInput),
      ),
      ...(now.parameters ?? [])
        .filter((each) => isInput && each.required && !find(old, each)?.required)
        .map(({ name }) => `${at} now requires ${name}`),
      ...inContent(`${at} body`, old.requestBody, now.requestBody, isInput),
      ...entries(old.responses).flatMap(([status, each]) =>
        inContent(`${at} ${status}`, each, now.responses[status], !isInput),
      ),
    ];
  }

  const inSection = (section, isInput) =>
    entries(released[section]).flatMap(([path, methods]) =>
      entries(methods).flatMap(([method, old]) =>
        inOperation(`${method.toUpperCase()} ${path}`, old, today[section]?.[path]?.[method], isInput),
      ),
    );
  return [
    ...inSection('paths', true),
    ...inSection('webhooks', false),
    ...entries(released.components.schemas).flatMap(([name, old]) =>
      inSchema(name, old, today.components.schemas[name], false),
    ),
  ];
}
