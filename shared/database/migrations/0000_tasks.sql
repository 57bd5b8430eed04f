CREATE SCHEMA "backline";
--> statement-breakpoint
CREATE TABLE "backline"."attempts" (
	"subscription_key" uuid NOT NULL,
	"number" bigserial NOT NULL,
	"event_id" integer NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"duration_ms" integer NOT NULL,
	"outcome" text NOT NULL,
	"http_status" integer,
	"error" text,
	CONSTRAINT "attempts_subscription_key_number_pk" PRIMARY KEY("subscription_key","number")
);
--> statement-breakpoint
CREATE TABLE "backline"."events" (
	"task_key" uuid NOT NULL,
	"id" integer NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"change" json NOT NULL,
	CONSTRAINT "events_task_key_id_pk" PRIMARY KEY("task_key","id")
);
--> statement-breakpoint
CREATE TABLE "backline"."notes" (
	"task_key" uuid NOT NULL,
	"hash" text NOT NULL,
	"name" text NOT NULL,
	"content" json NOT NULL,
	CONSTRAINT "notes_task_key_hash_name_pk" PRIMARY KEY("task_key","hash","name")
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
	"label" text,
	"input" json NOT NULL,
	"output" json,
	"variant" text,
	"starts" integer DEFAULT 0 NOT NULL,
	"waited_at" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "steps_task_key_hash_pk" PRIMARY KEY("task_key","hash")
);
--> statement-breakpoint
CREATE TABLE "backline"."subscriptions" (
	"key" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"task_key" uuid NOT NULL,
	"id" text NOT NULL,
	"webhook" json NOT NULL,
	"may_reach_loopback" boolean NOT NULL,
	"state" text DEFAULT 'active' NOT NULL,
	"cursor" integer NOT NULL,
	"round" integer DEFAULT 0 NOT NULL,
	"due_at" timestamp (3) with time zone,
	"failures" integer DEFAULT 0 NOT NULL,
	"failing_since" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"swept_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "subscriptions_task_id" UNIQUE("task_key","id")
);
--> statement-breakpoint
CREATE TABLE "backline"."tasks" (
	"key" uuid PRIMARY KEY NOT NULL,
	"owner" text NOT NULL,
	"id" text NOT NULL,
	"agent" text NOT NULL,
	"context_id" text NOT NULL,
	"dialect" text NOT NULL,
	"thread" text,
	"state" text NOT NULL,
	"fields" json NOT NULL,
	"files" json NOT NULL,
	"revises" uuid,
	"turn" integer DEFAULT 0 NOT NULL,
	"last_event" integer DEFAULT 0 NOT NULL,
	"subscribed" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"swept_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "tasks_owner_id" UNIQUE("owner","id")
);
--> statement-breakpoint
ALTER TABLE "backline"."attempts" ADD CONSTRAINT "attempts_subscription_key_subscriptions_key_fk" FOREIGN KEY ("subscription_key") REFERENCES "backline"."subscriptions"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."events" ADD CONSTRAINT "events_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."notes" ADD CONSTRAINT "notes_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."requests" ADD CONSTRAINT "requests_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."steps" ADD CONSTRAINT "steps_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."subscriptions" ADD CONSTRAINT "subscriptions_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD CONSTRAINT "tasks_revises_tasks_key_fk" FOREIGN KEY ("revises") REFERENCES "backline"."tasks"("key") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "requests_task" ON "backline"."requests" USING btree ("task_key");--> statement-breakpoint
CREATE INDEX "subscriptions_due" ON "backline"."subscriptions" USING btree ("due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX "tasks_listed" ON "backline"."tasks" USING btree ("owner","updated_at","key");--> statement-breakpoint
CREATE INDEX "tasks_context" ON "backline"."tasks" USING btree ("owner","context_id");--> statement-breakpoint
CREATE INDEX "tasks_running" ON "backline"."tasks" USING btree ("swept_at") WHERE state in ('submitted', 'working');