/** The HTTP side of pages: routes, requests, sessions and the upgrade to a socket. */
@NullMarked
package dev.sinew.web.servlet;

import org.jspecify.annotations.NullMarked;
