import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { LogIn, Register } from './forms.tsx';
import { Invites } from './invites.tsx';
import { Security } from './security.tsx';

function App() {
  const [isLoggedIn, setIsLoggedIn] = useState(sessionStorage.getItem('token') !== null);
  if (isLoggedIn)
    return (
      <>
        <Invites />
        <Security />
      </>
    );
  return (
    <>
      <Register />
      <LogIn
        onToken={(token) => {
          sessionStorage.setItem('token', token);
          setIsLoggedIn(true);
        }}
      />
    </>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
