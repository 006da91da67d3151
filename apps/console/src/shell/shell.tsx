import { stoppedWarning } from '@stowage/contracts';
import { useEffect, useRef, useState } from 'react';
import { Link, NavLink, Outlet, useLocation, useRouteError } from 'react-router';
import { stoppedLibraries } from '../api/client';
import { useAccess, useCall } from '../api/queries';
import { useStore } from '../api/store';
import { CommandBar } from '../command-bar/command-bar';
import logo from '../logo.svg';
import { Heading } from '../parts/headings';
import { Empty, Failure, Notice } from '../parts/states';
import { failedSignIn, signedOutBecause, signOut } from '../sign-in/session';
import { SignIn } from '../sign-in/sign-in';
import { switchTheme } from './theme';

const SECTIONS = {
  Search: '/search',
  Dictionary: '/dictionary',
  Compare: '/compare',
  Promotions: '/promotions',
  Transfer: '/transfer',
  Activity: '/activity',
};

export function Shell() {
  const reason = useStore(signedOutBecause);
  // Once it is drawn the page stays, so that an edit outlasts the end of a session.
  const [hasStarted, setStarted] = useState(reason === undefined);
  if (reason === undefined && !hasStarted) setStarted(true);
  return (
    <>
      {hasStarted && <Frame />}
      {reason !== undefined && <SignIn reason={reason} />}
    </>
  );
}

function Frame() {
  const [caller, access, stopped, { pathname }] = [
    useCall('getCaller', {}),
    useAccess(),
    useStore(stoppedLibraries),
    useLocation(),
  ];
  const [failure, user] = [useStore(failedSignIn), caller.data?.user];
  const firstUser = useRef<string>(undefined);
  // What one user has loaded is not for the next.
  useEffect(() => {
    if (user && (firstUser.current ??= user) !== user) location.reload();
  }, [user]);
  const main = useRef<HTMLElement>(null);
  // A link that is gone after the move would leave the keyboard at the top of the page.
  useEffect(() => {
    if (document.activeElement === document.body) main.current!.focus();
  }, [pathname]);
  return (
    <>
      <header className="top">
        <button className="skip" onClick={() => main.current!.focus()}>
          Skip to the content
        </button>
        <Link to="/" className="brand">
          <img src={logo} alt="" width={22} height={22} /> Stowage
        </Link>
        <nav aria-label="Sections">
          <Link to="/" aria-current={/^\/(libraries|$)/.test(pathname) ? 'page' : undefined}>
            Libraries
          </Link>
          {Object.entries(SECTIONS).map(([label, to]) => (
            <NavLink key={to} to={to}>
              {label}
            </NavLink>
          ))}
          {access.allows('admin') && <NavLink to="/administration">Administration</NavLink>}
        </nav>
        <CommandBar />
        <button
          className="quiet"
          onClick={switchTheme}
          aria-label="Switch between light and dark"
          title="Light or dark"
        >
          ◐
        </button>
        <span className="muted">{caller.data?.user}</span>
        <button className="quiet" onClick={() => void signOut()}>
          Sign out
        </button>
      </header>
      <main ref={main} tabIndex={-1}>
        {failure && (
          <Notice kind="warning">
            {failure}. You are still signed in as {user}.{' '}
            <button onClick={() => failedSignIn.set('')}>Dismiss</button>
          </Notice>
        )}
        {stopped.length > 0 && (
          <Notice kind="warning">
            {stoppedWarning(stopped)} <button onClick={() => stoppedLibraries.set([])}>Dismiss</button>
          </Notice>
        )}
        <Outlet />
      </main>
    </>
  );
}

export function NoSuchPage() {
  return (
    <>
      <Heading title="No such page" />
      <Empty>
        This address leads nowhere. <Link to="/">Go to the libraries</Link>.
      </Empty>
    </>
  );
}

export function Crash() {
  return (
    <>
      <Heading title="This page has failed" />
      <Failure error={useRouteError() as Error} retry={() => location.reload()} />
    </>
  );
}
