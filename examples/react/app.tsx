import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { LogIn, Register } from './forms.tsx';
import { Invites } from './invites.tsx';

function App() {
  const [isIn, setIsIn] = useState(sessionStorage.getItem('token') !== null);
  if (isIn) return <Invites />;
  return (
    <>
      <Register />
      <LogIn
        onToken={(token) => {
          sessionStorage.setItem('token', token);
          setIsIn(true);
        }}
      />
    </>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
