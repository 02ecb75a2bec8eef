import './phrases.ts';
import './client-routes.ts';
