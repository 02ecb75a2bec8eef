import * as accept from '../core/features/house-rules/accept.ts';
import * as manage from '../core/features/house-rules/manage.ts';
import { userShape } from '../core/model/users/shapes.ts';
import { route } from './route.ts';

export const getMyRules = route('GET /me/rules', {
  summary: 'Get the house rules, and whether you have been asked to accept them',
  operation: accept.getMyRules,
  response: accept.myRulesShape,
  handle: ({ run }) => run(),
});

export const acceptRules = route('POST /me/rules/accept', {
  summary: 'Accept the house rules',
  operation: accept.acceptRules,
  body: accept.acceptRulesInput,
  response: userShape,
  handle: ({ run, body }) => run(body),
});

export const askToAcceptRules = route('POST /rules/ask-again', {
  summary: 'Ask everyone who has not accepted the current rules to do so at their next login on the pages',
  operation: manage.askToAcceptRules,
  response: manage.rulesVersionShape,
  handle: ({ run }) => run(),
});

export const getRulesVersion = route('GET /rules/:version', {
  summary: 'Get the text of a version of the house rules',
  operation: manage.getRulesVersion,
  response: manage.rulesVersionShape,
  handle: ({ run, params }) => run(params.version),
});
