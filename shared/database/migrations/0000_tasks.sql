CREATE SCHEMA "backline";
--> statement-breakpoint
CREATE TABLE "backline"."events" (
	"task_key" uuid NOT NULL,
	"id" integer NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"change" json NOT NULL,
	CONSTRAINT "events_task_key_id_pk" PRIMARY KEY("task_key","id")
);
--> statement-breakpoint
CREATE TABLE "backline"."requests" (
	"owner" text NOT NULL,
	"message_id" text NOT NULL,
	"task_key" uuid NOT NULL,
	"digest" text NOT NULL,
	CONSTRAINT "requests_owner_message_id_pk" PRIMARY KEY("owner","message_id")
);
--> statement-breakpoint
CREATE TABLE "backline"."steps" (
	"task_key" uuid NOT NULL,
	"hash" text NOT NULL,
	"name" text NOT NULL,
	"queue" text NOT NULL,
	"title" text NOT NULL,
	"input" json NOT NULL,
	"output" json,
	"variant" text,
	"starts" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "steps_task_key_hash_pk" PRIMARY KEY("task_key","hash")
);
--> statement-breakpoint
CREATE TABLE "backline"."tasks" (
	"key" uuid PRIMARY KEY NOT NULL,
	"owner" text NOT NULL,
	"id" text NOT NULL,
	"agent" text NOT NULL,
	"context_id" text NOT NULL,
	"dialect" text NOT NULL,
	"state" text NOT NULL,
	"fields" json NOT NULL,
	"files" json NOT NULL,
	"revises" uuid,
	"turn" integer DEFAULT 0 NOT NULL,
	"last_event" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"swept_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "tasks_owner_id" UNIQUE("owner","id")
);
--> statement-breakpoint
ALTER TABLE "backline"."events" ADD CONSTRAINT "events_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."requests" ADD CONSTRAINT "requests_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."steps" ADD CONSTRAINT "steps_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD CONSTRAINT "tasks_revises_tasks_key_fk" FOREIGN KEY ("revises") REFERENCES "backline"."tasks"("key") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "requests_task" ON "backline"."requests" USING btree ("task_key");--> statement-breakpoint
CREATE INDEX "tasks_running" ON "backline"."tasks" USING btree ("swept_at") WHERE state in ('submitted', 'working');