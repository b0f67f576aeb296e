"""The web application, and running it on this machine alone."""

from __future__ import annotations

import asyncio
import contextlib
import os
import pkgutil
import secrets
import socket
from collections.abc import AsyncIterator
from importlib import import_module

import uvicorn
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from buildorder.formats.toml.editing import ChangedElsewhere
from buildorder.model.errors import BuildorderError, InputError, OutputError
from buildorder.studio import routes
from buildorder.studio.guards import Guard
from buildorder.studio.project import Project
from buildorder.studio.workbench import Workbench
from buildorder.studio.worker import WorkerFault

HOST = "127.0.0.1"
USUAL_PORT = 8417
"""Tried first, so that the browser remembers its settings from one day to the next."""


class Server(uvicorn.Server):
    """It holds its port as soon as it is made, so `address` can be opened before `start`."""

    def __init__(self, project: Project, port: int | None = None) -> None:
        self._socket, token = _listening(port), secrets.token_urlsafe(24)
        self.address = f"http://{HOST}:{self._socket.getsockname()[1]}/?token={token}"
        self._app = application(project, token)
        config = uvicorn.Config(
            self._app, log_level="warning", ws="none", proxy_headers=False, server_header=False, timeout_keep_alive=60
        )
        super().__init__(config)

    def start(self) -> None:
        """Serve until Ctrl-C."""
        self.run([self._socket])

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._app.state.bench.close()  # or the pages' waiting requests would hold it up
        await super().shutdown(sockets)


def application(project: Project, token: str) -> FastAPI:
    """Each module in `routes` adds its `router`."""

    @contextlib.asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.bench = bench = Workbench(project)
        watching = asyncio.create_task(bench.live.watch())
        yield
        watching.cancel()
        bench.close()

    app = FastAPI(lifespan=lifespan, openapi_url=None, redirect_slashes=False)
    app.state.token = token
    app.add_middleware(Guard, token=token)
    for kind in BuildorderError, RequestValidationError, HTTPException:
        app.add_exception_handler(kind, _refused)
    for module in pkgutil.iter_modules(routes.__path__):
        app.include_router(import_module(f"{routes.__name__}.{module.name}").router)
    return app


CANNOT_WRITE = "Close it in other programs, and check that its folder can be written and the disk is not full"


async def _refused(request: Request, error: Exception) -> JSONResponse:
    if isinstance(error, HTTPException):
        return JSONResponse({"error": error.detail}, error.status_code)
    if isinstance(error, RequestValidationError):
        mistake = error.errors()[0]
        return JSONResponse({"error": f"{mistake['loc'][-1]}: {mistake['msg']}."}, 400)
    assert isinstance(error, BuildorderError)
    subject = request.app.state.bench.live.subject_of(error)
    status = 409 if isinstance(error, ChangedElsewhere) else 500 if isinstance(error, WorkerFault) else 400
    remedy = CANNOT_WRITE if isinstance(error, OutputError) else error.remedy
    return JSONResponse({"error": str(BuildorderError(subject, error.cause, remedy))}, status)


def _listening(port: int | None) -> socket.socket:
    if port is None:
        with contextlib.suppress(OSError):
            return socket.create_server((HOST, USUAL_PORT))
    try:
        return socket.create_server((HOST, port or 0))
    except OSError as error:
        cause = f"it cannot be used ({os.strerror(error.errno or 0)})"
        raise InputError(f"port {port}", cause, "Give another, or leave out --port") from error
